import type { Database } from "better-sqlite3";
import { ExplainedError } from "../../../platform/errors.ts";

/** Entry N takes a database from version N to N + 1. Add to the end; never change a released one. */
const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE head (seq INTEGER NOT NULL, id_ms INTEGER NOT NULL) STRICT;
  INSERT INTO head VALUES (0, 0);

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
    depth INTEGER NOT NULL
  ) STRICT;
  CREATE INDEX events_by_stream ON events (stream);
  CREATE INDEX events_global ON events (seq) WHERE stream GLOB 'global:*';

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
];

/** Brings a database to the current version, in one transaction. */
export function migrate(db: Database): void {
  const version = db.pragma("user_version", { simple: true }) as number;
  if (version > MIGRATIONS.length) {
    throw new ExplainedError(
      `The database ${db.name} has storage version ${version}, and this server knows up to ${MIGRATIONS.length}`,
      "Upgrade the server, or restore a backup from before the upgrade.",
    );
  }
  if (version === MIGRATIONS.length) return;
  db.transaction(() => {
    for (const migration of MIGRATIONS.slice(version)) db.exec(migration);
    db.pragma(`user_version = ${MIGRATIONS.length}`);
  }).immediate();
}
