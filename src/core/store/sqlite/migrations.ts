import { renameSync, rmSync, writeFileSync } from "node:fs";
import type { Database } from "better-sqlite3";
import { ExplainedError, messageOf } from "../../../platform/errors.ts";
import { runUpgrades, UPGRADES } from "../upgrades/index.ts";
import { refuseNewerVersion } from "../version.ts";
import { migrationTables } from "./migration-tables.ts";

/** Entry N takes a database from version N to N + 1. Add to the end; never change a released one. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE records (
    kind TEXT NOT NULL,
    id TEXT NOT NULL,
    body TEXT NOT NULL,
    PRIMARY KEY (kind, id)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE events (
    seq INTEGER PRIMARY KEY,
    id TEXT NOT NULL,
    time_ms INTEGER NOT NULL,
    stream TEXT NOT NULL,
    type TEXT NOT NULL,
    actor_kind TEXT NOT NULL,
    actor_id TEXT NOT NULL,
    payload TEXT NOT NULL,
    excluded TEXT NOT NULL,
    depth INTEGER NOT NULL,
    stream_key INTEGER NOT NULL
  ) STRICT;
  CREATE INDEX events_by_stream ON events (stream_key);
  CREATE INDEX events_global ON events (seq) WHERE stream GLOB 'global:*';

  -- Empty while the last event is the end of the log, which spares most commits a page.
  CREATE TABLE noted_head (seq INTEGER NOT NULL, id_ms INTEGER NOT NULL) STRICT;
  INSERT INTO noted_head VALUES (0, 0);
  CREATE VIEW head AS
    SELECT seq, id_ms FROM noted_head
    UNION ALL
    SELECT seq, time_ms FROM events
    WHERE seq = (SELECT max(seq) FROM events) AND NOT EXISTS (SELECT * FROM noted_head);
  CREATE TRIGGER keep_head BEFORE DELETE ON events WHEN NOT EXISTS (SELECT * FROM noted_head)
    BEGIN INSERT INTO noted_head SELECT * FROM head; END;

  CREATE TABLE presence (
    character_id TEXT NOT NULL,
    audience TEXT NOT NULL,
    after_seq INTEGER NOT NULL,
    through_seq INTEGER NOT NULL,
    PRIMARY KEY (character_id, audience, after_seq)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX presence_by_end ON presence (character_id, through_seq);
  CREATE INDEX presence_open ON presence (through_seq) WHERE through_seq = 9007199254740991;
  `,
  `
  -- It has row ids, because without them a row of over 1,000 bytes takes a page of its own.
  CREATE TABLE items (
    collection TEXT NOT NULL,
    key TEXT NOT NULL,
    value TEXT NOT NULL,
    PRIMARY KEY (collection, key)
  ) STRICT;

  CREATE INDEX presence_by_start ON presence (character_id, after_seq);

  -- Events with the same long payload keep it here, under the number of the last of them.
  CREATE TABLE shared_payloads (seq INTEGER PRIMARY KEY, payload TEXT NOT NULL) STRICT;
  ALTER TABLE events ADD shared_seq INTEGER;
  CREATE INDEX events_sharing ON events (shared_seq) WHERE shared_seq IS NOT NULL;
  CREATE VIEW whole_events AS
    SELECT seq, id, time_ms, stream, type, actor_kind, actor_id, excluded, depth, stream_key,
      CASE WHEN shared_seq IS NULL THEN payload
        ELSE coalesce((SELECT shared.payload FROM shared_payloads shared WHERE shared.seq = shared_seq), '')
      END AS payload
    FROM events;
  `,
];

export function versionOf(db: Database): number {
  return db.pragma("user_version", { simple: true }) as number;
}

/** Brings a database to the current version in one transaction, after copying it to a backup. */
export async function migrate(
  db: Database,
  migrations = MIGRATIONS,
  upgrades = UPGRADES,
): Promise<void> {
  const version = versionOf(db);
  refuseNewerVersion(db.name, version, migrations.length);
  if (version === migrations.length) return;
  try {
    if (version > 0) backUp(db, `${db.name}.v${version}.backup`);
    db.exec("BEGIN IMMEDIATE");
    for (const [from, sql] of migrations.entries()) {
      if (from < version) continue;
      db.exec(sql);
      if (version > 0) await runUpgrades(migrationTables(db), upgrades[from + 1]);
    }
    db.exec(`PRAGMA user_version = ${migrations.length}; COMMIT`);
  } catch (error) {
    if (db.inTransaction) db.exec("ROLLBACK");
    throw new ExplainedError(
      `Cannot bring the database ${db.name} to storage version ${migrations.length}: ${messageOf(error)}`,
      "It is unchanged. Check that the disk has room for two more copies of it, or go back to the previous release. If it is damaged, run holomush db repair.",
      error,
    );
  }
  // The log has grown to hold all that the migration wrote, and would keep that size.
  if (version > 0) db.pragma("wal_checkpoint(TRUNCATE)");
}

function backUp(db: Database, path: string): void {
  const partial = `${path}.partial`;
  try {
    writeFileSync(partial, "", { mode: 0o600 });
    db.prepare("VACUUM INTO ?").run(partial);
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}
