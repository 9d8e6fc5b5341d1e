// A deleted file lives on for as long as it is open, so its connection can still read the whole game.
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import type { Database } from "better-sqlite3";
import { type OpenFiles, PARTS } from "./open-files.ts";

/** A name beside the database that no earlier call has given. */
export function nameBeside(path: string, word: string): string {
  for (let number = 1; ; number++) {
    const name = `${path}.${word}-${number}`;
    if (!PARTS.some((part) => existsSync(name + part))) return name;
  }
}

export function syncFolderOf(path: string): void {
  const folder = openSync(dirname(path), "r");
  try {
    fsyncSync(folder);
  } finally {
    closeSync(folder);
  }
}

/**
 * Puts all that the connection sees into a file under the database's name, with no log. The caller
 * then closes it. Gives the names of any other files that were there, and have been moved aside.
 */
export async function rescue(db: Database, files: OpenFiles): Promise<string[]> {
  const { path } = files;
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  if (files.isInPlace("") && !isStranger(files, "-wal") && foldLog(db)) return [];

  const copy = `${path}.partial`;
  try {
    rmSync(`${copy}-journal`, { force: true });
    writeFileSync(copy, "", { mode: 0o600 });
    await db.backup(copy);
    const aside = nameBeside(path, "found");
    const strangers = (["-wal", ""] as const).filter((part) => isStranger(files, part));
    for (const part of strangers) renameSync(path + part, aside + part);
    for (const part of ["-wal", "-shm"]) rmSync(path + part, { force: true });
    renameSync(copy, path);
    syncFolderOf(path);
    return strangers.map((part) => aside + part);
  } finally {
    rmSync(copy, { force: true });
  }
}

function isStranger(files: OpenFiles, part: "" | "-wal"): boolean {
  const size = statSync(files.path + part, { throwIfNoEntry: false })?.size ?? 0;
  return size > 0 && !files.isInPlace(part);
}

/** This needs no room for a copy. It fails while anything else has the database open. */
function foldLog(db: Database): boolean {
  try {
    return db.pragma("journal_mode = DELETE", { simple: true }) === "delete";
  } catch {
    return false;
  }
}
