import { randomInt } from "node:crypto";
import { closeSync, openSync, readSync, realpathSync, statSync } from "node:fs";
import type { Database } from "better-sqlite3";

/** The database, its write-ahead log and the log's index, by what each adds to the path. */
export const PARTS = ["", "-wal", "-shm"] as const;
export type Part = (typeof PARTS)[number];

/** Where `PRAGMA application_id` is in the database's header. */
const MARK_OFFSET = 68;
/** A log's first four bytes, apart from the last bit. */
const LOG_MAGIC = 0x377f0682;

/** Tells one file from another that has taken its name. `undefined` if there is none. */
export function identityOf(path: string): string | undefined {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats && `${stats.dev}:${stats.ino}`;
}

/** The files that a connection has open. SQLite writes on to them whatever becomes of their names. */
export class OpenFiles {
  /** With links resolved, as SQLite does to place the log. */
  readonly path: string;
  readonly #db: Database;
  readonly #identities: Map<Part, string | undefined>;
  /** Closing any descriptor of a file drops the process's locks on it, so these stay until `close`. */
  readonly #descriptors: { readonly db: number; readonly log: number };
  /**
   * The header has a random mark, which changes with each checkpoint, so that no other copy of the
   * game has it. These are the marks that the file may have now, oldest first.
   */
  #marks: number[];

  constructor(db: Database) {
    this.#db = db;
    const loggedMark = Number(db.pragma("application_id", { simple: true }));
    this.path = realpathSync(db.name);
    this.#identities = new Map(PARTS.map((part) => [part, identityOf(this.path + part)]));
    this.#descriptors = { db: openSync(this.path, "r"), log: openSync(`${this.path}-wal`, "r") };
    this.#marks = [readInteger(this.#descriptors.db, MARK_OFFSET) ?? 0, loggedMark];
    this.#changeMark("PRAGMA wal_checkpoint(PASSIVE)");
  }

  /** Whether this part's name still leads to the open file. */
  isInPlace(part: Part): boolean {
    return identityOf(this.path + part) === this.#identities.get(part);
  }

  /** The part whose contents something else has replaced, as `cp` does, if any. */
  overwrittenPart(): Part | undefined {
    const index = this.#marks.lastIndexOf(readInteger(this.#descriptors.db, MARK_OFFSET) ?? NaN);
    if (index < 0) return "";
    // Another connection may have emptied the log properly, and be starting it again.
    if (!this.#hasLogHeader() && this.#loggedPages() > 0 && !this.#hasLogHeader()) return "-wal";
    this.#marks = this.#marks.slice(index);
    if (this.#marks.length === 1) this.#changeMark();
    return undefined;
  }

  /** Call this after the connection has closed. */
  close(): void {
    closeSync(this.#descriptors.db);
    closeSync(this.#descriptors.log);
  }

  #hasLogHeader(): boolean {
    return ((readInteger(this.#descriptors.log, 0) ?? 0) & ~1) === LOG_MAGIC;
  }

  #loggedPages(): number {
    return (this.#db.pragma("wal_checkpoint(NOOP)") as { log: number }[])[0]?.log ?? 0;
  }

  #changeMark(then = ""): void {
    const mark = randomInt(1, 2 ** 31);
    this.#marks.push(mark);
    try {
      this.#db.exec(`PRAGMA application_id = ${mark}; ${then}`);
    } catch {
      // The disk is full or failing, which a commit will report. The old mark still serves.
    }
  }
}

function readInteger(descriptor: number, offset: number): number | undefined {
  const bytes = Buffer.alloc(4);
  return readSync(descriptor, bytes, 0, 4, offset) === 4 ? bytes.readInt32BE() : undefined;
}
