import type { Stats } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { basename, dirname, join, relative } from "node:path";
import { codeOf, messageOf } from "../../platform/errors.ts";
import { BUNDLED_PLUGINS } from "./bundled.ts";
import {
  isLuaFile,
  MANIFEST_FILES,
  nameFromPath,
  type PluginSource,
  readSource,
} from "./source.ts";

/** Hidden files, editors' locks and backups, and other languages' packages. */
const IGNORED = /^[.#~]|~$|^node_modules$|^__pycache__$/;
const MAX_FOLDERS_WATCHED = 64;
const MAX_FILES_WATCHED = 256;

/** A plugin's files, as they were when they were last read. A change gives a new one. */
export interface Found {
  readonly name: string;
  readonly path: string;
  /** Its file or folder has no leading `_`. */
  readonly enabledByDefault: boolean;
  readonly source: PluginSource | Error;
}

interface Entry {
  /** The state of the files at the last look. "" means that they are gone. */
  seen: string;
  /** Their state when `found` was read. */
  read?: string;
  found?: Found;
}

/**
 * Keeps track of the plugins in some folders. It looks rather than asks to be told, which works
 * alike through symbolic links, network drives and containers' mounts.
 */
export class Catalogue {
  readonly #folders: readonly string[];
  readonly #entries = new Map<string, Entry>();

  /** A plugin in an earlier folder replaces one of the same name in a later folder. */
  constructor(folders: readonly string[]) {
    this.#folders = [...new Set(folders)];
  }

  /** Those that take precedence come first. */
  all(): Found[] {
    const rank = ({ path, enabledByDefault }: Found): number =>
      this.#folders.indexOf(join(path, "..")) * 2 + Number(!enabledByDefault);
    return [...this.#entries.values()]
      .flatMap(({ found }) => found ?? [])
      .sort(
        (a, b) => rank(a) - rank(b) || a.path.length - b.path.length || (a.path < b.path ? -1 : 1),
      );
  }

  /**
   * Gives whether anything has changed. Unless `atOnce`, a change counts only when two looks in a
   * row agree, so that a save or a copy can finish first, and the package's own folder is left alone.
   */
  async look(atOnce: boolean): Promise<boolean> {
    const folders = this.#folders.filter(
      (folder) => atOnce || folder !== BUNDLED_PLUGINS || folder === this.#folders[0],
    );
    const listed = (await Promise.all(folders.map(pathsIn))).flat();
    const known = [...this.#entries.keys()].filter((path) => folders.includes(dirname(path)));
    const paths = [...new Set([...listed, ...known])];
    const changes = paths.map(async (path) => {
      const entry = this.#entries.get(path) ?? { seen: "" };
      const files = await stateOf(path);
      const state = files && files + (await stateOfExecutable(entry.found));
      const isSettled = atOnce || state === entry.seen;
      this.#entries.set(path, Object.assign(entry, { seen: state }));
      if (!isSettled || state === entry.read) return false;
      if (state === "") return this.#entries.delete(path) && entry.found !== undefined;
      const found = read(path, entry.found);
      // Only the manifest that was just read says which executable counts.
      Object.assign(entry, { read: files + (await stateOfExecutable(found)), found });
      return true;
    });
    return (await Promise.all(changes)).includes(true);
  }

  /** The next look reads this plugin again, changed or not. */
  forget(path: string): void {
    delete this.#entries.get(path)?.read;
  }
}

function read(path: string, before: Found | undefined): Found {
  const where = { path, enabledByDefault: !basename(path).startsWith("_") };
  try {
    const source = readSource(path);
    return { ...where, name: source.manifest.name, source };
  } catch (error) {
    return {
      ...where,
      name: before?.name ?? nameFromPath(path),
      source: new Error(messageOf(error)),
    };
  }
}

async function pathsIn(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch(unlessMissing);
  return (names ?? []).filter((name) => !IGNORED.test(name)).map((name) => join(folder, name));
}

/** Text that changes when a file that matters does, or "" if there is no plugin here. */
async function stateOf(path: string): Promise<string> {
  const stats = await stat(path).catch(unlessMissing);
  if (!stats?.isDirectory()) return stats && isLuaFile(path) ? stamp(stats) : "";
  const files = await filesThatMatter(path);
  const stamps = files.map(async (file) => {
    const fileStats = await stat(file).catch(unlessMissing);
    return fileStats ? `${relative(path, file)} ${stamp(fileStats)}\n` : "";
  });
  return (await Promise.all(stamps)).join("");
}

async function stateOfExecutable(found: Found | undefined): Promise<string> {
  if (!found || !("executable" in found.source)) return "";
  const stats = await stat(found.source.executable).catch(unlessMissing);
  return stats ? stamp(stats) : "";
}

async function filesThatMatter(root: string): Promise<string[]> {
  const files: string[] = [];
  const folders = [root];
  for (const folder of folders) {
    for (const entry of (await readdir(folder, { withFileTypes: true }).catch(unlessMissing)) ??
      []) {
      const path = join(folder, entry.name);
      if (IGNORED.test(entry.name)) continue;
      if (isLuaFile(entry.name) || MANIFEST_FILES.includes(entry.name)) files.push(path);
      else if (entry.isDirectory() && folders.length < MAX_FOLDERS_WATCHED) folders.push(path);
    }
  }
  return files.slice(0, MAX_FILES_WATCHED);
}

function stamp({ ino, size, ctimeMs }: Stats): string {
  return `${ino} ${size} ${ctimeMs}`;
}

/** A passing fault, such as too many open files, must not look as if the plugins were removed. */
function unlessMissing(error: unknown): undefined {
  if (!["ENOENT", "ENOTDIR", "ELOOP", "EACCES"].includes(String(codeOf(error)))) throw error;
  return undefined;
}
