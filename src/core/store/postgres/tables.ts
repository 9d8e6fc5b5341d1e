import type { Client } from "pg";
import { ROWS_PER_STEP, type Tables } from "../tables.ts";
import { requireCurrentVersion } from "../version.ts";
import { cannotOpen, connect, hangUp, nameOf } from "./connection.ts";
import { MIGRATIONS, versionOf } from "./migrations.ts";
import { indexKey } from "./write-batch.ts";

export async function openPostgresTables(url: string): Promise<Tables> {
  const client = await openExisting(url);
  const query = async <Row>(sql: string, values: readonly unknown[] = []): Promise<Row[]> =>
    (await client.query(sql, [...values])).rows as Row[];
  return {
    name: nameOf(url),
    query,
    beginReading: async () => void (await query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY")),
    async *scan<Row>(table: string, rowsAtOnce = ROWS_PER_STEP) {
      await query(`DECLARE all_${table} NO SCROLL CURSOR FOR SELECT * FROM ${table}`);
      for (;;) {
        const rows = await query<Row>(`FETCH ${rowsAtOnce} FROM all_${table}`);
        if (rows.length === 0) return;
        yield rows;
      }
    },
    async faults() {
      const unsafe = await query<{ name: string }>(
        "SELECT name FROM pg_settings WHERE name IN ('fsync', 'full_page_writes') AND setting = 'off'",
      );
      return unsafe.map(({ name }) => `PostgreSQL has ${name} off, so a power cut can damage it.`);
    },
    streamKey: indexKey,
    async sizeBytes() {
      const [row] = await query<{ bytes: number }>(
        `SELECT pg_total_relation_size('records') + pg_total_relation_size('presence')
          + pg_total_relation_size('items') + pg_total_relation_size('events')
          + pg_total_relation_size('shared_payloads') AS bytes`,
      );
      return row?.bytes ?? 0;
    },
    close: () => client.end(),
  };
}

async function openExisting(url: string): Promise<Client> {
  let client: Client | undefined;
  try {
    client = await connect(url);
    requireCurrentVersion(nameOf(url), await versionOf(client), MIGRATIONS.length);
    return client;
  } catch (error) {
    if (client) hangUp(client);
    throw cannotOpen(url, error);
  }
}
