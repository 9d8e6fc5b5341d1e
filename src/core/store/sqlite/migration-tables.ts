import type { Database } from "better-sqlite3";
import { originalText, storedText } from "../rows.ts";
import { type MigrationTables, type PlacedRecord, RECORDS_PER_PAGE } from "../upgrades/old-game.ts";
import { SqliteItems } from "./items.ts";

export function migrationTables(db: Database): MigrationTables {
  return {
    async readRecords(kind, after) {
      const sql = `SELECT id AS position, body FROM records
        WHERE kind = ? AND id ${after === undefined ? ">=" : ">"} ? ORDER BY id LIMIT ${RECORDS_PER_PAGE}`;
      const rows = db.prepare(sql).all(kind, after ?? "") as PlacedRecord[];
      return rows.map(({ position, body }) => ({ position, body: originalText(body) }));
    },
    writeItems: async (changes) => new SqliteItems(db).write(changes),
    async writeRecords(changes) {
      const put = db.prepare("INSERT OR REPLACE INTO records VALUES (?, ?, ?)");
      const remove = db.prepare("DELETE FROM records WHERE kind = ? AND id = ?");
      for (const { kind, id, body } of changes) {
        if (body === null) remove.run(kind, storedText(id));
        else put.run(kind, storedText(id), storedText(body));
      }
    },
  };
}
