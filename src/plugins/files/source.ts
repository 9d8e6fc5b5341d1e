import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, join, resolve, sep } from "node:path";
import { decodeTextFile, isCodePageFile } from "../../platform/decode-text.ts";
import { problemWithType } from "../api/event-types.ts";
import { MIB } from "../limits.ts";
import { MANIFEST, type Manifest, NAME_RULE, PLUGIN_NAME, readManifest } from "./manifest.ts";

export const MANIFEST_FILES = ["plugin.yaml", "plugin.yml"];
const LONE_FILE_CAPABILITIES = [
  "events.emit.location",
  "kv.read",
  "kv.write",
  "time.schedule",
  "help.write",
  "ui.ask",
];
const STREAM_PATTERN = /^(\*\*?$|(?!(location|char|character):[^*]{0,25}$)[a-z0-9_*-]+:.)/;
const MAX_FILE_MIB = 4;

interface Source {
  readonly manifest: Manifest;
  /** What its author should hear of, though it does not stop the plugin from loading. */
  readonly warnings: readonly string[];
}

export interface LuaSource extends Source {
  readonly type: "lua";
  /** A lone file has none. */
  readonly folder: string | undefined;
  readonly fileName: string;
  /** Kept, so that this version can be restarted whatever has become of the file. */
  readonly code: string;
}

export interface BinarySource extends Source {
  readonly type: "binary";
  readonly folder: string;
  /** An absolute path, which may not exist. */
  readonly executable: string;
}

/** One version of a plugin, ready to run. */
export type PluginSource = LuaSource | BinarySource;

export const isLuaFile = (path: string): boolean => /\.lua$/i.test(path);

export function manifestIn(folder: string): string | undefined {
  return MANIFEST_FILES.map((name) => join(folder, name)).find(existsSync);
}

/** The name of a lone file, and the best guess at that of a folder whose manifest is unreadable. */
export function nameFromPath(path: string): string {
  return basename(path)
    .toLowerCase()
    .replace(/^_+|\.lua$/g, "")
    .replace(/[_ ]/g, "-");
}

/** Reads a plugin's folder or lone file. Throws an error that says what is wrong, and where. */
export function readSource(path: string): PluginSource {
  if (!existsSync(path)) throw new Error(`${path}: there is no such file or folder`);
  if (!statSync(path).isDirectory()) return readLoneFile(path);
  const file = manifestIn(path);
  if (!file) throw new Error(`${path}: a plugin's folder needs a plugin.yaml`);
  checkFile(file);
  const manifest = readManifest(file);
  const folder = resolve(path);
  if (manifest.type === "binary") {
    // `..` in a linked folder must mean what it means to the program that runs there.
    const real = realpathSync(folder);
    const executable = resolve(real, manifest["binary-plugin"]?.executable ?? "");
    return {
      type: "binary",
      manifest,
      folder: real,
      executable,
      warnings: [...warningsOf(file), ...unheard(manifest)],
    };
  }
  const fileName = manifest["lua-plugin"]?.entry ?? "";
  const entry = resolve(folder, fileName);
  if (!existsSync(entry) || !realpathSync(entry).startsWith(realpathSync(folder) + sep)) {
    throw new Error(`${file}: lua-plugin.entry: there is no ${fileName} in the plugin's folder`);
  }
  const code = readCode(entry);
  return {
    type: "lua",
    manifest,
    folder,
    fileName,
    code,
    warnings: [...warningsOf(file, entry), ...unheard(manifest)],
  };
}

function readLoneFile(path: string): LuaSource {
  const name = nameFromPath(path);
  if (!isLuaFile(path)) throw new Error(`${path}: a plugin is a folder or a .lua file`);
  if (!PLUGIN_NAME.test(name)) throw new Error(`${path}: rename the file, since ${NAME_RULE}`);
  const manifest = MANIFEST.parse({
    name,
    version: "0.0.0",
    type: "lua",
    capabilities: LONE_FILE_CAPABILITIES,
  });
  return {
    type: "lua",
    manifest,
    folder: undefined,
    fileName: basename(path),
    code: readCode(path),
    warnings: warningsOf(path),
  };
}

function readCode(path: string): string {
  checkFile(path);
  const code = decodeTextFile(readFileSync(path));
  // An editor empties a file before it writes it, and that must not replace a working version.
  if (code.trim() === "") throw new Error(`${path}: the file is empty`);
  return code;
}

function warningsOf(...files: string[]): string[] {
  const advice =
    "is not UTF-8, and is read as CP1252. If its letters look wrong, save it as UTF-8.";
  return files
    .filter((file) => isCodePageFile(readFileSync(file)))
    .map((file) => `${basename(file)} ${advice}`);
}

/** Warnings for what a manifest asks to hear, and no event can match. */
function unheard({ events = [], streams }: Manifest): string[] {
  const types = events.flatMap((type) => {
    const problem = type !== "*" && problemWithType(type);
    return problem ? [`events: "${type}" matches nothing: ${problem}.`] : [];
  });
  const patterns = streams
    .filter((pattern) => !STREAM_PATTERN.test(pattern))
    .map(
      (pattern) =>
        `streams: "${pattern}" matches nothing. Write a prefix, a colon, and * or a name. A room or character goes by its id.`,
    );
  return [...types, ...patterns];
}

/** Reading a pipe or a huge file would hold up the game. */
function checkFile(path: string): void {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error(`${path}: this is not a file`);
  if (stats.size > MAX_FILE_MIB * MIB) throw new Error(`${path}: it is over ${MAX_FILE_MIB} MiB`);
}
