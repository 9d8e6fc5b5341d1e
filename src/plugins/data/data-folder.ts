import {
  appendFileSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readSync,
  renameSync,
  rmdirSync,
  rmSync,
  type Stats,
  writeFileSync,
} from "node:fs";
import { rm } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { ulid } from "ulid";
import type { FileInfo } from "../api/records.ts";
import { Declined } from "../api/types.ts";
import { KIB, MAX_FILE_CALL_BYTES, MAX_FILES } from "../limits.ts";
import { locate, type Place } from "./paths.ts";
import { entriesOf, Quota } from "./quota.ts";

const TEMPORARY = ".tmp";
const TOO_LONG = `one call can take at most ${MAX_FILE_CALL_BYTES / KIB} KiB`;

/** Clears the temporary files that a crash left. Call it before any plugin runs. */
export function clearTemporaryFiles(dataFolders: string): void {
  for (const plugin of existsSync(dataFolders) ? readdirSync(dataFolders) : []) {
    const folder = join(dataFolders, plugin, TEMPORARY);
    if (existsSync(folder)) rmSync(folder, { recursive: true });
  }
}

/** A plugin's files, as one of its processes has them. Each call blocks, so each is kept small. */
export class DataFolder {
  readonly #root: string;
  readonly #quota: Quota;
  #temporary: string | undefined;

  constructor(root: string) {
    this.#root = root;
    this.#quota = new Quota(root);
  }

  read(path: string, offset = 0, length = Number.MAX_SAFE_INTEGER): Buffer {
    if (![offset, length].every((count) => Number.isSafeInteger(count) && count >= 0)) {
      throw new Error("offset and length must be whole numbers, from 0");
    }
    const { file, size } = this.#existingFile(path);
    const wanted = Math.max(0, Math.min(length, size - offset));
    if (wanted > MAX_FILE_CALL_BYTES) throw new Declined(`${TOO_LONG}: give an offset and length`);
    const bytes = Buffer.alloc(wanted);
    const descriptor = openSync(file, "r");
    try {
      return bytes.subarray(0, readSync(descriptor, bytes, 0, wanted, offset));
    } finally {
      closeSync(descriptor);
    }
  }

  write(path: string, data: Buffer, append = false): void {
    if (data.length > MAX_FILE_CALL_BYTES) throw new Declined(`${TOO_LONG}: append the rest`);
    const { file, stats, missing } = this.#placeForFile(path);
    // Written aside and renamed, so that a full disk or a crash leaves the old file whole.
    const aside = stats && !append ? locate(this.#root, this.#temporaryPath()).file : undefined;
    this.#quota.spend(missing, data.length - (append ? 0 : (stats?.size ?? 0)), () => {
      mkdirSync(dirname(aside ?? file), { recursive: true, mode: 0o700 });
      if (!aside) return appendFileSync(file, data);
      writeFileSync(aside, data);
      renameSync(aside, file);
    });
  }

  list(path = ""): FileInfo[] {
    const isRoot = /^(\.\/?)?$/.test(path);
    if (isRoot && !existsSync(this.#root)) return [];
    const place = isRoot ? undefined : locate(this.#root, path);
    if (place && !place.stats?.isDirectory()) throw new Declined(`there is no folder ${path}`);
    const entries = entriesOf(place?.file ?? this.#root, MAX_FILES + 2);
    if (entries.length > MAX_FILES + 1) throw new Declined(`it has over ${MAX_FILES} files`);
    return entries
      .filter(([, stats]) => stats.isFile() || stats.isDirectory())
      .filter(([name]) => !(isRoot && name === TEMPORARY))
      .map(([name, stats]) => describe(name, stats))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  stat(path: string): FileInfo | undefined {
    const { file, stats } = locate(this.#root, path);
    return stats && describe(basename(file), stats);
  }

  rename(path: string, newPath: string): void {
    const { file, stats, missing } = this.#placeForFile(newPath);
    const from = this.#existingFile(path).file;
    if (from === file) return;
    this.#quota.spend(missing - 1, -(stats?.size ?? 0), () => {
      mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
      renameSync(from, file);
    });
  }

  remove(path: string): void {
    const { file, stats } = locate(this.#root, path);
    if (!stats) return;
    if (stats.isFile()) this.#quota.spend(-1, -stats.size, () => rmSync(file));
    else if (entriesOf(file, 1).length > 0) throw new Declined(`the folder ${path} is not empty`);
    else this.#quota.spend(-1, 0, () => rmdirSync(file));
  }

  makeTemporary(): string {
    const path = this.#temporaryPath();
    this.write(path, Buffer.alloc(0));
    return path;
  }

  /** Removes this process's temporary files. Any that will not go are cleared at the next start. */
  async close(): Promise<void> {
    if (!this.#temporary) return;
    await rm(join(this.#root, this.#temporary), { recursive: true }).catch(() => {});
  }

  /** Each process has a folder of its own, since an old version and a new one overlap. */
  #temporaryPath(): string {
    this.#temporary ??= `${TEMPORARY}/${ulid()}`;
    return `${this.#temporary}/${ulid()}`;
  }

  #existingFile(path: string): { file: string; size: number } {
    const { file, stats } = locate(this.#root, path);
    if (!stats?.isFile()) throw new Declined(`there is no file ${path}`);
    return { file, size: stats.size };
  }

  #placeForFile(path: string): Place {
    const place = locate(this.#root, path);
    if (place.stats?.isDirectory()) throw new Declined(`${path} is a folder`);
    return place;
  }
}

function describe(name: string, stats: Stats): FileInfo {
  const is_folder = stats.isDirectory();
  return { name, is_folder, size: is_folder ? 0 : stats.size, modified: Math.floor(stats.mtimeMs) };
}
