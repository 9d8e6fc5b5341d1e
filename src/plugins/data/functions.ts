import { getSystemErrorMap } from "node:util";
import type { FILES } from "../api/file-functions.ts";
import type { Implementation } from "../api/functions.ts";
import { Declined } from "../api/types.ts";
import type { DataFolder } from "./data-folder.ts";
import { Trespass } from "./paths.ts";

interface FileContext {
  readonly files: DataFolder;
  logDenial(what: string): void;
}

export const fileFunctions: Implementation<typeof FILES, FileContext> = {
  file_read: (context, { path, offset, length }) =>
    use(context, (files) => files.read(path, offset, length).toString("base64")),
  file_write: (context, { path, data, append }) =>
    change(context, (files) => files.write(path, Buffer.from(data, "base64"), append)),
  file_list: (context, { path }) => use(context, (files) => files.list(path)),
  file_stat: (context, { path }) => use(context, (files) => files.stat(path)),
  file_rename: (context, { path, new_path }) =>
    change(context, (files) => files.rename(path, new_path)),
  file_remove: (context, { path }) => change(context, (files) => files.remove(path)),
  file_temp: (context) => use(context, (files) => files.makeTemporary()),
};

function change(context: FileContext, work: (files: DataFolder) => void): true {
  use(context, work);
  return true;
}

function use<T>(context: FileContext, work: (files: DataFolder) => T): T {
  try {
    return work(context.files);
  } catch (error) {
    if (error instanceof Trespass) context.logDenial(`the path ${error.message}`);
    // The system's own message would tell the plugin where the game is kept.
    const [code, reason] = getSystemErrorMap().get((error as { errno?: number }).errno ?? 0) ?? [];
    if (code === "EEXIST" || code === "ENOTDIR") {
      throw new Declined("part of that path is a file, not a folder");
    }
    throw reason ? new Declined(reason) : error;
  }
}
