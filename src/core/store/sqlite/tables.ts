import { existsSync } from "node:fs";
import { setImmediate as nextTurn } from "node:timers/promises";
import Sqlite, { type Database } from "better-sqlite3";
import { ExplainedError } from "../../../platform/errors.ts";
import { storedText } from "../rows.ts";
import { ROWS_PER_STEP, type Tables } from "../tables.ts";
import { NoGameError, requireCurrentVersion } from "../version.ts";
import { makeDurable, unreadable } from "./connection.ts";
import { MIGRATIONS, versionOf } from "./migrations.ts";
import { streamKey } from "./stream-key.ts";

export function openSqliteTables(path: string): Tables {
  const db = openExisting(path);
  return {
    name: path,
    async query<Row>(sql: string, values: readonly unknown[] = []) {
      const statement = db.prepare(sql);
      const byNumber = Object.fromEntries(values.map((value, index) => [index + 1, value]));
      if (statement.reader) return statement.all(byNumber) as Row[];
      statement.run(byNumber);
      return [];
    },
    beginReading: async () => void db.exec("BEGIN"),
    async *scan<Row>(table: string, rowsAtOnce = ROWS_PER_STEP) {
      let rows: Row[] = [];
      for (const row of db.prepare(`SELECT * FROM ${table}`).iterate()) {
        if (rows.push(row as Row) < rowsAtOnce) continue;
        yield rows;
        rows = [];
        await nextTurn();
      }
      if (rows.length > 0) yield rows;
    },
    async faults() {
      // One damaged page gives a hundred lines, which all have the same cure.
      const first = String(db.pragma("integrity_check(1)", { simple: true }));
      return first === "ok" ? [] : [`It is damaged: ${first.split("\n").at(-1)}.`];
    },
    streamKey: (stream) => streamKey(storedText(stream)),
    sizeBytes: async () =>
      Number(db.pragma("page_count", { simple: true })) *
      Number(db.pragma("page_size", { simple: true })),
    close: async () => void db.close(),
  };
}

function openExisting(path: string): Database {
  if (!existsSync(path)) throw new NoGameError(path);
  let db: Database | undefined;
  try {
    db = new Sqlite(path, { fileMustExist: true });
    requireCurrentVersion(path, versionOf(db), MIGRATIONS.length);
    // Retention writes through this connection, and its commits can run a checkpoint.
    makeDurable(db);
    return db;
  } catch (error) {
    db?.close();
    throw error instanceof ExplainedError ? error : unreadable(path, error);
  }
}
