import type { Database, Statement } from "better-sqlite3";
import { EVERYONE } from "../../../protocol/streams.ts";
import {
  type Batch,
  type EventQuery,
  type Head,
  type Interval,
  type LoggedEvent,
  type Page,
  type Snapshot,
  STILL_OPEN,
  type Store,
} from "../store.ts";

const SELECT_EVENTS = `SELECT seq, id, time_ms AS timeMs, stream, type, actor_kind AS actorKind,
  actor_id AS actorId, payload, excluded, depth FROM events`;
const SELECT_PRESENCE = `SELECT character_id AS characterId, audience, after_seq AS afterSeq,
  through_seq AS throughSeq FROM presence`;

type EventRow = Omit<LoggedEvent, "excluded"> & { excluded: string };

export class SqliteStore implements Store {
  readonly #db: Database;
  readonly #lock: Database;
  /** By their text, which is always one of the few in this file. */
  readonly #statements = new Map<string, Statement>();
  readonly #writeAtomically: (batch: Batch) => void;

  constructor(db: Database, lock: Database) {
    this.#db = db;
    this.#lock = lock;
    this.#writeAtomically = db.transaction((batch: Batch) => this.#write(batch)).immediate;
  }

  async load(): Promise<Snapshot> {
    const records = new Map<string, string[]>();
    const rows = this.#sql("SELECT kind, body FROM records").raw().all() as [string, string][];
    for (const [kind, body] of rows) {
      const bodies = records.get(kind);
      if (bodies) bodies.push(body);
      else records.set(kind, [body]);
    }
    return {
      head: this.#sql("SELECT seq, id_ms AS idMs FROM head").get() as Head,
      records,
      openPresence: this.#sql(
        `${SELECT_PRESENCE} WHERE through_seq = ${STILL_OPEN}`,
      ).all() as Interval[],
    };
  }

  async commit(batch: Batch): Promise<void> {
    this.#writeAtomically(batch);
  }

  async readEvents(query: EventQuery): Promise<LoggedEvent[]> {
    const conditions = ["seq > @afterSeq", "seq <= @throughSeq"];
    if (query.audience === EVERYONE) conditions.push("stream GLOB 'global:*'");
    else if (query.audience !== undefined) conditions.push("stream = @audience");
    if (query.listenerId !== undefined) conditions.push("instr(excluded, @listenerId) = 0");
    const order = query.newestFirst ? "seq DESC" : "seq";
    const rows = this.#sql(
      `${SELECT_EVENTS} WHERE ${conditions.join(" AND ")} ORDER BY ${order} LIMIT @limit`,
    ).all(query) as EventRow[];
    return rows.map((row) => ({ ...row, excluded: row.excluded ? row.excluded.split(" ") : [] }));
  }

  async readPresence(characterId: string, page: Page): Promise<Interval[]> {
    return this.#sql(
      `${SELECT_PRESENCE} INDEXED BY presence_by_end
       WHERE character_id = ? AND through_seq > @afterSeq AND after_seq < @throughSeq
       ORDER BY ${page.newestFirst ? "through_seq DESC" : "after_seq"} LIMIT @limit`,
    ).all(characterId, page) as Interval[];
  }

  async close(): Promise<void> {
    this.#db.close();
    this.#lock.close();
  }

  #write({ head, records, events, presence }: Batch): void {
    const putRecord = this.#sql("INSERT OR REPLACE INTO records VALUES (?, ?, ?)");
    const deleteRecord = this.#sql("DELETE FROM records WHERE kind = ? AND id = ?");
    const addEvent = this.#sql("INSERT INTO events VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
    const putInterval = this.#sql("INSERT OR REPLACE INTO presence VALUES (?, ?, ?, ?)");

    for (const { kind, id, body } of records) {
      if (body === null) deleteRecord.run(kind, id);
      else putRecord.run(kind, id, body);
    }
    for (const {
      seq,
      id,
      timeMs,
      stream,
      type,
      actorKind,
      actorId,
      payload,
      excluded,
      depth,
    } of events) {
      addEvent.run(
        seq,
        id,
        timeMs,
        stream,
        type,
        actorKind,
        actorId,
        payload,
        excluded.join(" "),
        depth,
      );
    }
    for (const { characterId, audience, afterSeq, throughSeq } of presence) {
      putInterval.run(characterId, audience, afterSeq, throughSeq);
    }
    this.#sql("UPDATE head SET seq = ?, id_ms = ?").run(head.seq, head.idMs);
  }

  #sql(text: string): Statement {
    const statement = this.#statements.get(text) ?? this.#db.prepare(text);
    this.#statements.set(text, statement);
    return statement;
  }
}
