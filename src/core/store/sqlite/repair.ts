// SQLite cannot drop or rebuild a damaged table, so a repair copies what it can read into a new file.
import { existsSync, linkSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import Sqlite, { type Database } from "better-sqlite3";
import { codeOf, ExplainedError, messageOf } from "../../../platform/errors.ts";
import { Archive } from "../archive.ts";
import { findGaps, isDamage } from "../damage.ts";
import { ROWS_PER_STEP } from "../tables.ts";
import { NoGameError, refuseNewerVersion } from "../version.ts";
import { lockDatabase, makeDurable } from "./connection.ts";
import { MIGRATIONS, versionOf } from "./migrations.ts";
import { nameBeside, syncFolderOf } from "./rescue.ts";
import { openSqliteTables } from "./tables.ts";

/** Only these may lose rows. Each has the log's numbers for its key. */
const HISTORY_TABLES = ["events", "shared_payloads"];

export interface Repair {
  readonly keptEvents: number;
  /** Absent if the damage hides how many there were. */
  readonly lostEvents: number | undefined;
  /** Where the database is, as it was. */
  readonly original: string;
}

/** Rebuilds a stopped game's database, of any known version, without the events that are damaged. */
export async function repairDatabase(given: string): Promise<Repair> {
  if (!existsSync(given)) throw new NoGameError(given);
  const lock = lockDatabase(given);
  const path = realpathSync(given);
  const copy = `${path}.partial`;
  try {
    const { hadEvents, version } = rebuild(path, copy);
    if (version === MIGRATIONS.length) await verify(copy);
    const keptEvents = withDatabase(copy, (db) =>
      Number(numberFrom(db, "SELECT count(*) FROM events")),
    );
    // Linked and then replaced, so that no crash leaves the name empty, for a new game to take.
    const original = nameBeside(path, "damaged");
    linkSync(path, original);
    if (existsSync(`${path}-wal`)) renameSync(`${path}-wal`, `${original}-wal`);
    rmSync(`${path}-shm`, { force: true });
    renameSync(copy, path);
    syncFolderOf(path);
    return { keptEvents, lostEvents: hadEvents && hadEvents - keptEvents, original };
  } catch (error) {
    if (error instanceof ExplainedError) throw error;
    const fix =
      codeOf(error) === "SQLITE_FULL"
        ? "It is unchanged. Make room for another copy of it."
        : "It is unchanged. Keep a copy of it, and restore the latest backup into a new home.";
    throw new ExplainedError(`Cannot repair ${path}: ${messageOf(error)}`, fix, error);
  } finally {
    for (const part of ["", "-journal"]) rmSync(copy + part, { force: true });
    lock.close();
  }
}

function rebuild(path: string, copy: string): { hadEvents: number | undefined; version: number } {
  rmSync(`${copy}-journal`, { force: true });
  writeFileSync(copy, "", { mode: 0o600 });
  return withDatabase(path, (from) =>
    withDatabase(copy, (to) => {
      const version = versionOf(from);
      refuseNewerVersion(path, version, MIGRATIONS.length);
      if (version === 0) throw new NoGameError(path);
      const lastSeq = lastEventOf(from);
      to.exec(`BEGIN; ${MIGRATIONS.slice(0, version).join(";")}; PRAGMA user_version = ${version}`);
      const sql = "SELECT name FROM sqlite_schema WHERE type = 'table'";
      for (const table of to.prepare<[], string>(sql).pluck().all()) {
        if (HISTORY_TABLES.includes(table)) copyReadable(from, to, table, lastSeq);
        else copyWhole(from, to, table);
      }
      // If the last events are lost, their numbers must still not be given out again.
      to.exec(`INSERT INTO noted_head SELECT ${lastSeq}, coalesce(max(time_ms), 0) FROM events
        HAVING NOT EXISTS (SELECT * FROM noted_head); COMMIT`);
      const hadEvents = firstReadable(from, [
        "SELECT count(*) FROM events INDEXED BY events_by_stream",
        "SELECT count(*) FROM events NOT INDEXED",
      ]);
      return { hadEvents, version };
    }),
  );
}

function lastEventOf(db: Database): number {
  const lastSeq = firstReadable(db, [
    "SELECT coalesce(max(seq), 0) FROM events",
    "SELECT coalesce(max(seq + 0), 0) FROM events INDEXED BY events_by_stream",
    "SELECT seq FROM noted_head",
  ]);
  if (lastSeq === undefined) throw new Error("the end of the log cannot be found");
  return lastSeq;
}

/** An index can have every column, and is then a second copy of its table. */
function copyWhole(from: Database, to: Database, table: string): void {
  const indexes = from.pragma(`index_list(${table})`) as { name: string; partial: number }[];
  const ways = indexes.filter(({ partial }) => !partial).map(({ name }) => `INDEXED BY ${name}`);
  for (const way of ["NOT INDEXED", ...ways]) {
    to.exec(`DELETE FROM ${table}`);
    if (copyRows(from, to, table, way)) return;
  }
  throw new Error(`the table ${table} is damaged, and it holds more than history`);
}

function copyReadable(from: Database, to: Database, table: string, lastSeq: number): void {
  for (let after = 0; after < lastSeq; after += ROWS_PER_STEP) {
    const through = Math.min(after + ROWS_PER_STEP, lastSeq);
    if (copyRows(from, to, table, `WHERE seq > ${after} AND seq <= ${through}`)) continue;
    for (let seq = after + 1; seq <= through; seq++)
      copyRows(from, to, table, `WHERE seq = ${seq}`);
  }
}

/** Says whether it got to the end. A row that the new table will not take is damaged too. */
function copyRows(from: Database, to: Database, table: string, which: string): boolean {
  const select = from.prepare<[], unknown[]>(`SELECT * FROM ${table} ${which}`).raw();
  const insert = to.prepare(
    `INSERT OR REPLACE INTO ${table} VALUES (${select.columns().map(() => "?")})`,
  );
  try {
    for (const row of select.iterate()) insert.run(row);
    return true;
  } catch (error) {
    if (isDamage(error) || /^SQLITE_(CONSTRAINT|MISMATCH)/.test(String(codeOf(error))))
      return false;
    throw error;
  }
}

/** Deletes the events that could be read but hold nonsense, and throws unless all is then sound. */
async function verify(copy: string): Promise<void> {
  const tables = openSqliteTables(copy);
  try {
    for (const { firstSeq, lastSeq } of await findGaps(tables)) {
      await tables.query("DELETE FROM events WHERE seq >= $1 AND seq <= $2", [firstSeq, lastSeq]);
    }
    const [fault] = await new Archive(tables).check();
    if (fault) throw new Error(fault);
  } finally {
    await tables.close();
  }
}

function firstReadable(db: Database, queries: readonly string[]): number | undefined {
  for (const sql of queries) {
    try {
      return numberFrom(db, sql);
    } catch (error) {
      if (!isDamage(error)) throw error;
    }
  }
  return undefined;
}

function numberFrom(db: Database, sql: string): number | undefined {
  return db.prepare<[], number>(sql).pluck().get();
}

function withDatabase<T>(path: string, work: (db: Database) => T): T {
  const db = new Sqlite(path, { fileMustExist: true });
  try {
    makeDurable(db);
    return work(db);
  } finally {
    db.close();
  }
}
