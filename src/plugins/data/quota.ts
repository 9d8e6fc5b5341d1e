import { existsSync, lstatSync, opendirSync, type Stats } from "node:fs";
import { join } from "node:path";
import { Declined } from "../api/types.ts";
import { MAX_FILES, MAX_FOLDER_BYTES, MIB } from "../limits.ts";

/** An admin or a binary plugin can change the folder too, so a count is only trusted this long. */
const RECOUNT_AFTER_MS = 5000;

/** What a data folder holds, against its limits. */
export class Quota {
  readonly #root: string;
  #files = 0;
  #bytes = 0;
  #countedAtMs = Number.NEGATIVE_INFINITY;

  constructor(root: string) {
    this.#root = root;
  }

  /** Makes a change that adds this much, or frees it if negative. Declines if there is no room. */
  spend(files: number, bytes: number, change: () => void): void {
    if (performance.now() - this.#countedAtMs > RECOUNT_AFTER_MS) this.#recount();
    if (
      (files > 0 && this.#files + files > MAX_FILES) ||
      (bytes > 0 && (this.#bytes + bytes > MAX_FOLDER_BYTES || this.#files > MAX_FILES))
    ) {
      throw new Declined(
        `the data folder is full: it holds ${MAX_FILES} files and ${MAX_FOLDER_BYTES / MIB} MiB`,
      );
    }
    change();
    this.#files += files;
    this.#bytes += bytes;
  }

  #recount(): void {
    this.#files = this.#bytes = 0;
    const folders = existsSync(this.#root) ? [this.#root] : [];
    for (const folder of folders) {
      for (const [name, stats] of entriesOf(folder, MAX_FILES + 1 - this.#files)) {
        this.#files++;
        if (stats.isDirectory()) folders.push(join(folder, name));
        else this.#bytes += stats.size;
      }
    }
    this.#countedAtMs = performance.now();
  }
}

/** Reads no more than `most` entries, however many there are. It follows no links. */
export function entriesOf(folder: string, most: number): [name: string, stats: Stats][] {
  const entries: [string, Stats][] = [];
  const listing = opendirSync(folder);
  try {
    for (let left = most; left > 0; left--) {
      const name = listing.readSync()?.name;
      if (name === undefined) break;
      const stats = lstatSync(join(folder, name), { throwIfNoEntry: false });
      if (stats) entries.push([name, stats]);
    }
  } finally {
    listing.closeSync();
  }
  return entries;
}
