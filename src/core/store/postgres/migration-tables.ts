import type { Client } from "pg";
import { itemRow } from "../items.ts";
import { originalText } from "../rows.ts";
import { type MigrationTables, type PlacedRecord, RECORDS_PER_PAGE } from "../upgrades/old-game.ts";
import { changeItems, changeRecords, recordRows } from "./write-batch.ts";

export function migrationTables(client: Client): MigrationTables {
  return {
    async readRecords(kind, after) {
      const { rows } = await client.query<PlacedRecord>(
        `SELECT id_key AS position, body FROM records
         WHERE kind = $1 AND id_key ${after === undefined ? ">=" : ">"} $2
         ORDER BY id_key LIMIT ${RECORDS_PER_PAGE}`,
        [kind, after ?? ""],
      );
      return rows.map(({ position, body }) => ({ position, body: originalText(body) }));
    },
    async writeItems(changes) {
      const sql = `WITH fence AS (SELECT), ${changeItems("$1")} SELECT`;
      await client.query(sql, [JSON.stringify(changes.map(itemRow))]);
    },
    async writeRecords(changes) {
      const sql = `WITH fence AS (SELECT), ${changeRecords("$1")} SELECT`;
      await client.query(sql, [JSON.stringify(recordRows(changes))]);
    },
  };
}
