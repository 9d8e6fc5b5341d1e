import { lstatSync, type Stats } from "node:fs";
import { join } from "node:path";
import { MAX_PATH_BYTES } from "../limits.ts";

/** A path that could lead out of the data folder. */
export class Trespass extends Error {}

/** What is at a path in a data folder. */
export interface Place {
  readonly file: string;
  readonly stats: Stats | undefined;
  /** How many parts of the path, counting the last, are not there yet. */
  readonly missing: number;
}

/** Follows a plugin's path a part at a time, through nothing but plain folders. */
export function locate(root: string, path: string): Place {
  if (Buffer.byteLength(path) > MAX_PATH_BYTES || /[\p{Cc}\\]/u.test(path)) {
    throw new Error(
      `a path has at most ${MAX_PATH_BYTES} bytes, and no backslashes or control characters`,
    );
  }
  const parts = path.split("/").filter((part) => part !== "" && part !== ".");
  if (path.startsWith("/") || parts.includes("..")) {
    throw new Trespass(`${path}: a path cannot start with / or have .. in it`);
  }
  if (parts.length === 0) throw new Error("a path needs the name of a file");
  let file = root;
  let stats: Stats | undefined;
  let missing = 0;
  for (const part of parts) {
    file = join(file, part);
    stats = missing > 0 || stats?.isFile() ? undefined : lstatSync(file, { throwIfNoEntry: false });
    if (!stats) missing++;
    else if (!stats.isFile() && !stats.isDirectory()) {
      throw new Trespass(`${path}: ${part} is a symbolic link, or some other thing than a file`);
    }
  }
  return { file, stats, missing };
}
