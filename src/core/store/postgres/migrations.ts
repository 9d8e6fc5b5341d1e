import type { Client } from "pg";
import { ExplainedError } from "../../../platform/errors.ts";
import { runUpgrades, UPGRADES } from "../upgrades/index.ts";
import { refuseNewerVersion } from "../version.ts";
import { reasonOf } from "./connection.ts";
import { migrationTables } from "./migration-tables.ts";

/** Entry N takes a database from version N to N + 1. Add to the end; never change a released one. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE version (version integer NOT NULL);
  INSERT INTO version VALUES (0);

  CREATE TABLE head (
    seq bigint NOT NULL,
    id_ms bigint NOT NULL,
    term text NOT NULL,
    batches bigint NOT NULL
  );
  INSERT INTO head VALUES (0, 0, '', 0);

  CREATE TABLE records (
    kind text COLLATE "C" NOT NULL,
    id text NOT NULL,
    body text NOT NULL,
    id_key text COLLATE "C" NOT NULL,
    PRIMARY KEY (kind, id_key)
  );

  CREATE TABLE events (
    seq bigint PRIMARY KEY,
    id text NOT NULL,
    time_ms bigint NOT NULL,
    stream text NOT NULL,
    type text NOT NULL,
    actor_kind text NOT NULL,
    actor_id text NOT NULL,
    payload text NOT NULL,
    excluded text NOT NULL,
    depth integer NOT NULL,
    stream_key text COLLATE "C" NOT NULL
  );
  CREATE INDEX events_by_stream ON events (stream_key, seq);
  CREATE INDEX events_global ON events (seq) WHERE stream LIKE 'global:%';

  CREATE TABLE presence (
    character_id text COLLATE "C" NOT NULL,
    audience text NOT NULL,
    after_seq bigint NOT NULL,
    through_seq bigint NOT NULL,
    audience_key text COLLATE "C" NOT NULL,
    PRIMARY KEY (character_id, audience_key, after_seq)
  );
  CREATE INDEX presence_by_end ON presence (character_id, through_seq);
  CREATE INDEX presence_open ON presence (through_seq) WHERE through_seq = 9007199254740991;
  `,
  `
  -- A table that is published for replication can be updated only if it has a key.
  ALTER TABLE version ADD singleton boolean PRIMARY KEY DEFAULT true CHECK (singleton);
  ALTER TABLE head ADD singleton boolean PRIMARY KEY DEFAULT true CHECK (singleton);

  CREATE TABLE items (
    collection text COLLATE "C" NOT NULL,
    key text COLLATE "C" NOT NULL,
    value text NOT NULL,
    PRIMARY KEY (collection, key)
  );

  CREATE INDEX presence_by_start ON presence (character_id, after_seq);

  -- Events with the same long payload keep it here, under the number of the last of them.
  CREATE TABLE shared_payloads (seq bigint PRIMARY KEY, payload text NOT NULL);
  ALTER TABLE events ADD shared_seq bigint;
  CREATE INDEX events_sharing ON events (shared_seq) WHERE shared_seq IS NOT NULL;
  CREATE VIEW whole_events AS
    SELECT seq, id, time_ms, stream, type, actor_kind, actor_id, excluded, depth, stream_key,
      CASE WHEN shared_seq IS NULL THEN payload
        ELSE coalesce((SELECT shared.payload FROM shared_payloads shared WHERE shared.seq = shared_seq), '')
      END AS payload
    FROM events;
  `,
];

export async function versionOf(client: Client): Promise<number> {
  const table = await client.query("SELECT 1 WHERE to_regclass('holomush.version') IS NOT NULL");
  if (table.rowCount === 0) return 0;
  const { rows } = await client.query<{ version: number }>("SELECT version FROM version");
  return rows[0]?.version ?? 0;
}

/** Refuses a database that this server could never lead, so that a standby learns it at once. */
export async function requireUsable(client: Client, name: string): Promise<void> {
  const { rows } = await client.query<{ server_encoding: string }>("SHOW server_encoding");
  const encoding = rows[0]?.server_encoding;
  if (encoding !== "UTF8") {
    throw new ExplainedError(
      `The database ${name} has the encoding ${encoding}, which cannot hold all that players type`,
      "Make one with: createdb --encoding UTF8 --template template0",
    );
  }
  refuseNewerVersion(name, await versionOf(client), MIGRATIONS.length);
}

/** Backs a database up and brings it to the current version, in one transaction. Only the leader may. */
export async function migrate(
  client: Client,
  name: string,
  migrations = MIGRATIONS,
  upgrades = UPGRADES,
): Promise<void> {
  const version = await versionOf(client);
  refuseNewerVersion(name, version, migrations.length);
  if (version === migrations.length) return;
  try {
    const preparation = version > 0 ? backUp(migrations.slice(0, version)) : [];
    await client.query(["BEGIN", ...preparation, "CREATE SCHEMA IF NOT EXISTS holomush"].join(";"));
    for (const [from, sql] of migrations.entries()) {
      if (from < version) continue;
      await client.query(sql);
      if (version > 0) await runUpgrades(migrationTables(client), upgrades[from + 1]);
    }
    await client.query(`UPDATE version SET version = ${migrations.length}; COMMIT`);
  } catch (error) {
    // Without an answer, it is not known whether the transaction committed.
    await client.query("ROLLBACK").catch(() => Promise.reject(error));
    throw new ExplainedError(
      `Cannot bring the database ${name} to storage version ${migrations.length}: ${reasonOf(error)}`,
      "It is unchanged. Check that the user owns it and that its disk has room for two more copies of it, or go back to the previous release.",
      error,
    );
  }
}

/**
 * Copies the game into a schema beside it. The migrations that made the original make the copy too,
 * so that even its indexes have the same names, and renaming the schema restores it.
 */
function backUp(applied: readonly string[]): string[] {
  const schema = `holomush_v${applied.length}_backup`;
  return [
    `DROP SCHEMA IF EXISTS ${schema} CASCADE`,
    `CREATE SCHEMA ${schema}`,
    `SET LOCAL search_path = ${schema}`,
    ...applied,
    `DO $$ DECLARE copy text; BEGIN
      FOR copy IN SELECT tablename FROM pg_tables WHERE schemaname = '${schema}' LOOP
        EXECUTE format('TRUNCATE %1$I; INSERT INTO %1$I SELECT * FROM holomush.%1$I', copy);
      END LOOP;
    END $$`,
    "SET LOCAL search_path = holomush",
  ];
}
