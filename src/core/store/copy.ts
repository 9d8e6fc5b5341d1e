import { createHash, randomUUID } from "node:crypto";
import { existsSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ExplainedError, messageOf } from "../../platform/errors.ts";
import type { Archive } from "./archive.ts";
import { openArchive, openStore, type StoreLocation } from "./open.ts";
import type { Batch, Head, Snapshot, Store } from "./store.ts";
import { NoGameError } from "./version.ts";

/** A record that is in the target from a copy's first commit until it has been verified. */
const UNFINISHED = { kind: "unfinished_copy", id: "copy", body: '{"id":"copy"}' };

export interface Progress {
  readonly phase: "copying" | "verifying";
  readonly rows: number;
  readonly totalRows: number;
}

type OnProgress = (progress: Progress) => void;

/** Copies a stopped game, or a snapshot, into an empty store. Verifies it, and counts its rows. */
export async function copyGame(
  from: StoreLocation,
  to: StoreLocation,
  onProgress?: OnProgress,
): Promise<number> {
  await requireGame(from);
  return using(openStore(from), async (original) => {
    refuseUnfinishedCopy(await original.load());
    return transfer(from, to, onProgress);
  });
}

/** Writes a game as it is now, running or not, to a new SQLite file: verified, and mode 0600. */
export async function snapshotGame(
  from: StoreLocation,
  file: string,
  onProgress?: OnProgress,
): Promise<number> {
  if (existsSync(file))
    throw new ExplainedError(`The file ${file} already exists`, "Name a new one.");
  const folder = `${file}.partial-${randomUUID()}`;
  try {
    const partial = join(folder, "snapshot.db");
    const rows = await transfer(from, { file: partial }, onProgress);
    // Closing folds the write-ahead log into the file, and says nothing if it cannot.
    if (existsSync(`${partial}-wal`)) {
      throw new ExplainedError(`Cannot finish writing ${file}`, "Check the disk's free space.");
    }
    renameSync(partial, file);
    return rows;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Opening a store migrates it, which must not make tables in a database that was named by mistake. */
export async function requireGame(location: StoreLocation): Promise<void> {
  await using(openArchive(location), async () => {}).catch((error: unknown) => {
    if (error instanceof NoGameError) throw error;
  });
}

export function refuseUnfinishedCopy({ records }: Snapshot): void {
  if (!records.has(UNFINISHED.kind)) return;
  throw new ExplainedError(
    "The database holds only part of a game, from a copy that did not finish",
    "Delete its SQLite file, or drop its PostgreSQL schema holomush, and copy the game again.",
  );
}

function transfer(
  from: StoreLocation,
  to: StoreLocation,
  onProgress?: OnProgress,
): Promise<number> {
  return using(openArchive(from), async (source) => {
    const totalRows = await source.countRows();
    if (totalRows === 0) throw new NoGameError(source.name);
    const report: Report = (phase, rows) =>
      onProgress?.({ phase, rows, totalRows: Math.max(rows, totalRows) });
    return using(openStore(to), (store) =>
      using(openArchive(to), async (target) => {
        await requireEmpty(store, target);
        return fill(source, store, target, report).catch((error: unknown) => {
          const problem = `Cannot copy ${source.name} to ${target.name}: ${messageOf(error)}`;
          throw new ExplainedError(problem, "The original is unchanged.", error);
        });
      }),
    );
  });
}

type Report = (phase: Progress["phase"], rows: number) => void;

async function requireEmpty(store: Store, target: Archive): Promise<void> {
  if ((await target.countRows()) === 0) return;
  refuseUnfinishedCopy(await store.load());
  const fix = "Copy into an empty one.";
  throw new ExplainedError(`The database ${target.name} already holds a game`, fix);
}

async function fill(
  source: Archive,
  store: Store,
  target: Archive,
  report: Report,
): Promise<number> {
  const [sent, stored] = [new Checksum(), new Checksum()];
  const nothing: Batch = { head: sent.head, records: [], items: [], events: [], presence: [] };
  await store.commit({ ...nothing, records: [UNFINISHED] });
  for await (const batch of source.readAll()) {
    await store.commit(batch);
    report("copying", sent.add(batch));
  }
  for await (const batch of target.readAll()) report("verifying", stored.add(batch));
  if (!sent.equals(stored)) throw new Error("the copy differs from the original");
  await store.commit({ ...nothing, head: sent.head, records: [{ ...UNFINISHED, body: null }] });
  return sent.rows;
}

/** A sum of each row's hash, because the two databases give their rows in different orders. */
class Checksum {
  head: Head = { seq: 0, idMs: 0 };
  rows = 0;
  #sum = 0n;

  /** Gives the number of rows so far. */
  add({ head, records, items, events, presence }: Batch): number {
    this.head = head;
    const ofTheGame = records.filter(({ kind }) => kind !== UNFINISHED.kind);
    for (const row of [...ofTheGame, ...items, ...events, ...presence]) {
      this.#sum += createHash("sha256").update(JSON.stringify(row)).digest().readBigUInt64BE();
      this.rows++;
    }
    return this.rows;
  }

  equals(other: Checksum): boolean {
    const { seq, idMs } = other.head;
    return this.#sum === other.#sum && this.head.seq === seq && this.head.idMs === idMs;
  }
}

export async function using<Resource extends { close(): Promise<void> }, T>(
  opening: Promise<Resource>,
  work: (resource: Resource) => Promise<T>,
): Promise<T> {
  const resource = await opening;
  try {
    return await work(resource);
  } finally {
    await resource.close();
  }
}
