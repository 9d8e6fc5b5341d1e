import { join } from "node:path";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { openArchive, openStore } from "../../src/core/store/open.ts";
import { Cluster, POSTGRES } from "../support/postgres.ts";
import { temporaryFolder } from "../support/process.ts";
import { requires } from "../support/requirements.ts";

export const EVERYTHING = { afterSeq: 0, throughSeq: 1e9, newestFirst: false, limit: 1e6 };

/** A PostgreSQL server for the tests of this file or `describe`. */
export function ownCluster() {
  const cluster = new Cluster();
  requires(POSTGRES, "PostgreSQL");
  beforeAll(() => POSTGRES && cluster.create());
  afterAll(() => cluster.destroy());
  return cluster;
}

export const newFile = () => ({ file: join(temporaryFolder(), "game.db") });

/** A store that is closed when the test ends, unless the test has closed it. */
export async function storeAt(location, succession) {
  const store = await openStore(location, succession);
  const close = store.close.bind(store);
  let closing: Promise<void>;
  store.close = () => (closing ??= close());
  onTestFinished(store.close);
  return store;
}

export async function archiveAt(location) {
  const archive = await openArchive(location);
  onTestFinished(() => archive.close());
  return archive;
}

export function event(seq, fields = {}) {
  return {
    seq,
    id: `event${seq}`,
    timeMs: 1_800_000_000_000 + seq,
    stream: "location:hall",
    type: "say",
    actorKind: "character",
    actorId: "al",
    payload: `{"message":"line ${seq}"}`,
    excluded: [],
    depth: 0,
    ...fields,
  };
}

export function events(first, last, fieldsOf = (_seq) => ({})) {
  return Array.from({ length: last - first + 1 }, (_, n) => event(first + n, fieldsOf(first + n)));
}

export function record(id, fields = {}) {
  return { kind: "thing", id, body: JSON.stringify({ id, ...fields }) };
}

export function item(key, value = key) {
  return { collection: "notes", key, value: JSON.stringify(value) };
}

export function batch({
  records = [],
  items = [],
  events = [],
  presence = [],
  seq = events.at(-1)?.seq ?? 0,
}) {
  return { head: { seq, idMs: 1_800_000_000_000 }, records, items, events, presence };
}

export const seqs = (events) => events.map(({ seq }) => seq);
