// The part of the host API that reaches the plugin's own data folder.
import { KIB, MAX_FILE_CALL_BYTES } from "../limits.ts";
import { FILE_INFO } from "./records.ts";
import { type Functions, field, optional } from "./types.ts";

const MOST = `${MAX_FILE_CALL_BYTES / KIB} KiB`;
const path = field("string", "A path in the plugin's data folder, such as `logs/today.txt`.");
const done = field("boolean", "True.");

export const FILES = {
  file_read: {
    doc: `Reads a file, or part of one: up to ${MOST} at a time.`,
    capability: "files.read",
    params: {
      path,
      offset: optional("number", "How many bytes to skip. Default: 0."),
      length: optional("number", "The most bytes to read. Default: all the rest."),
    },
    result: field("bytes", "The bytes, which are none at the end of the file."),
    declines: `there is no such file, or that would be over ${MOST}`,
  },
  file_write: {
    doc: "Replaces a file whole, or adds to it, and makes any missing folders. A handler that fails does not undo it.",
    capability: "files.write",
    params: {
      path,
      data: field("bytes", `Any bytes, up to ${MOST}.`),
      append: optional("boolean", "Add to the end of the file."),
    },
    result: done,
    declines: "the data is too long, the data folder is full, or a folder has that path",
  },
  file_list: {
    doc: "Lists a folder, in order of name.",
    capability: "files.read",
    params: { path: optional("string", "The folder. Default: the data folder itself.") },
    result: field({ list: FILE_INFO }, "Its files and folders."),
    declines: "there is no such folder",
  },
  file_stat: {
    doc: "Looks up a file or folder.",
    capability: "files.read",
    params: { path },
    result: optional(FILE_INFO, "Its details, if there is one."),
  },
  file_rename: {
    doc: "Moves a file, in place of any that has the new path.",
    capability: "files.write",
    params: { path, new_path: field("string", "Where to. Missing folders are made.") },
    result: done,
    declines: "there is no such file, the data folder is full, or a folder has the new path",
  },
  file_remove: {
    doc: "Removes a file or an empty folder, if it is there.",
    capability: "files.write",
    params: { path },
    result: done,
    declines: "the folder is not empty",
  },
  file_temp: {
    doc: "Makes an empty file that goes when the plugin stops or restarts. Rename it to keep it.",
    capability: "files.write",
    params: {},
    result: field("string", "Its path."),
    declines: "the data folder is full",
  },
} as const satisfies Functions;
