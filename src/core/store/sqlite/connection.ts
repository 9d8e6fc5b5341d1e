import { closeSync, existsSync, mkdirSync, openSync } from "node:fs";
import { dirname } from "node:path";
import Sqlite, { type Database } from "better-sqlite3";
import { codeOf, ExplainedError, messageOf } from "../../../platform/errors.ts";
import { sqliteFailure } from "../../../platform/native.ts";

/** How long a commit waits for another program's write lock. The whole Core waits with it. */
const BUSY_TIMEOUT_MS = 100;
/** The world is in memory, so this only has to hold the pages that one large batch writes. */
const CACHE_KIB = 6000;

/** The connection that a Core writes through. It makes the file if there is none. */
export function connect(path: string): Database {
  if (!existsSync(path)) closeSync(openSync(path, "a", 0o600));
  const db = new Sqlite(path, { timeout: BUSY_TIMEOUT_MS });
  try {
    db.pragma("journal_mode = WAL");
    makeDurable(db);
    db.pragma(`cache_size = -${CACHE_KIB}`);
    return db;
  } catch (error) {
    db.close();
    throw error;
  }
}

/** On macOS a plain fsync leaves data in the drive's cache. Other systems ignore `fullfsync`. */
export function makeDurable(db: Database): void {
  db.pragma("synchronous = FULL");
  db.pragma("fullfsync = ON");
  db.pragma("checkpoint_fullfsync = ON");
}

export function unreadable(path: string, error: unknown): ExplainedError {
  const fix = "Check its permissions and the disk's free space, or restore it from a backup.";
  return (
    sqliteFailure() ??
    new ExplainedError(`Cannot open the database ${path}: ${messageOf(error)}`, fix, error)
  );
}

/**
 * Holds an operating system lock until closed, or until the process ends in any way. It is on a
 * file beside the database, so that other programs can still read the game.
 */
export function lockDatabase(path: string): Database {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  const lock = new Sqlite(`${path}.lock`, { timeout: 0 });
  try {
    lock.pragma("journal_mode = MEMORY");
    return lock.exec("BEGIN EXCLUSIVE");
  } catch (error) {
    lock.close();
    if (codeOf(error) !== "SQLITE_BUSY") throw error;
    const fix = "Stop that one first, or give this one its own --home.";
    throw new ExplainedError(`Another Core is already running on the database ${path}`, fix);
  }
}
