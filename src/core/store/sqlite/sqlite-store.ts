import type { Database, Statement } from "better-sqlite3";
import { codeOf, ExplainedError, messageOf } from "../../../platform/errors.ts";
import { EVERYONE } from "../../../protocol/streams.ts";
import { fillPage, presenceClauses } from "../pages.ts";
import {
  type BodyRow,
  type EventRow,
  eventRows,
  eventsOf,
  type HeadRow,
  intervalOf,
  type PresenceRow,
  snapshotOf,
  storedText,
} from "../rows.ts";
import {
  type Batch,
  BatchRefusedError,
  type EventQuery,
  type Head,
  type Interval,
  type Item,
  type ItemPage,
  type ItemQuery,
  type LoggedEvent,
  type PresenceQuery,
  type Snapshot,
  STILL_OPEN,
  type Store,
} from "../store.ts";
import { Checkpoints } from "./checkpoints.ts";
import { Inserter, type Value } from "./inserter.ts";
import { SqliteItems } from "./items.ts";
import { streamKey } from "./stream-key.ts";

/** Without the plus, SQLite plans for the very number, and so compiles the query anew at each run. */
const LIMIT = "LIMIT +@limit";

/** A `TypeError` or `RangeError` is a value that the driver cannot bind. */
function isRefusal(error: unknown): boolean {
  if (error instanceof TypeError || error instanceof RangeError) return true;
  return /^SQLITE_(CONSTRAINT|CORRUPT|MISMATCH|TOOBIG)/.test(String(codeOf(error)));
}

export class SqliteStore implements Store {
  readonly #db: Database;
  /** By their text, which is always one of the few in this file. */
  readonly #statements = new Map<string, Statement>();
  readonly #checkpoints: Checkpoints;
  readonly #records: Inserter;
  readonly #events: Inserter;
  readonly #items: SqliteItems;
  readonly #writeAtomically: (batch: Batch) => void;

  constructor(db: Database) {
    this.#db = db;
    this.#checkpoints = new Checkpoints(db);
    this.#records = new Inserter(db, "INSERT OR REPLACE INTO records", 3);
    // A failure undoes the whole transaction, so FAIL spares SQLite a journal for each statement.
    this.#events = new Inserter(db, "INSERT OR FAIL INTO events", 12);
    this.#items = new SqliteItems(db);
    this.#writeAtomically = db.transaction((batch: Batch) => this.#write(batch)).immediate;
  }

  async load(): Promise<Snapshot> {
    try {
      return snapshotOf(
        this.#sql("SELECT * FROM head").get() as HeadRow,
        this.#sql("SELECT kind, body FROM records").all() as BodyRow[],
        this.#sql(
          `SELECT * FROM presence WHERE through_seq = ${STILL_OPEN}`,
        ).all() as PresenceRow[],
      );
    } catch (error) {
      const problem = `Cannot read the database ${this.#db.name}: ${messageOf(error)}`;
      throw new ExplainedError(problem, "Keep a copy of it, and restore the latest backup.", error);
    }
  }

  async commit(batch: Batch): Promise<void> {
    try {
      this.#writeAtomically(batch);
      this.#checkpoints.noteCommit();
    } catch (cause) {
      if (isRefusal(cause)) throw new BatchRefusedError(messageOf(cause), { cause });
      if (!/^SQLITE_(FULL|IOERR)/.test(String(codeOf(cause)))) throw cause;
      if (this.#writeAfterCheckpoint(batch)) return;
      const problem = `the disk that holds ${this.#db.name} is full or failing`;
      throw new Error(`${problem} (${messageOf(cause)})`, { cause });
    }
  }

  async readEvents(query: EventQuery): Promise<LoggedEvent[]> {
    const conditions = ["seq > @afterSeq", "seq <= @throughSeq"];
    if (query.audience === EVERYONE) conditions.push("stream GLOB 'global:*'");
    else if (query.audience !== undefined)
      conditions.push("stream_key = @key AND stream = @audience");
    if (query.listenerId !== undefined) conditions.push("instr(excluded, @listenerId) = 0");
    const order = query.newestFirst ? "seq DESC" : "seq";
    const audience = storedText(query.audience ?? "");
    const rows = this.#sql(
      `SELECT * FROM whole_events WHERE ${conditions.join(" AND ")} ORDER BY ${order} ${LIMIT}`,
    ).iterate({ ...query, audience, key: streamKey(audience) }) as Iterable<EventRow>;
    return fillPage(eventsOf(rows), query).events;
  }

  async readPresence(characterId: string, query: PresenceQuery): Promise<Interval[]> {
    const { audience, newestFirst, continues } = query;
    // A first page is usually near the end of the log, where few intervals have yet to end.
    const byEnd = newestFirst || !continues;
    const source =
      audience === undefined
        ? `presence ${byEnd ? "INDEXED BY presence_by_end" : ""} WHERE`
        : "presence WHERE audience = @audience AND";
    const clauses = presenceClauses(query, "@afterSeq", "@throughSeq");
    const rows = this.#sql(`SELECT * FROM ${source} character_id = ? AND ${clauses} ${LIMIT}`).all(
      characterId,
      { ...query, audience: storedText(audience ?? "") },
    ) as PresenceRow[];
    return rows.map(intervalOf);
  }

  async readItems(collection: string, keys: readonly string[]): Promise<Item[]> {
    return this.#items.read(collection, keys);
  }

  async scanItems(query: ItemQuery): Promise<ItemPage> {
    return this.#items.scan(query);
  }

  async close(): Promise<void> {
    this.#db.close();
  }

  /** A log that cannot grow can start over. SQLite only tries that after a commit that succeeds. */
  #writeAfterCheckpoint(batch: Batch): boolean {
    try {
      this.#checkpoints.run();
      this.#writeAtomically(batch);
      return true;
    } catch {
      return false;
    }
  }

  #write({ head, records, items, events, presence }: Batch): void {
    const deleteRecord = this.#sql("DELETE FROM records WHERE kind = ? AND id = ?");
    const putInterval = this.#sql("INSERT OR REPLACE INTO presence VALUES (?, ?, ?, ?)");

    const recordValues: Value[] = [];
    for (const { kind, id, body } of records) {
      if (body === null) deleteRecord.run(kind, storedText(id));
      else recordValues.push(kind, storedText(id), storedText(body));
    }
    this.#records.run(recordValues);
    this.#items.write(items);

    this.#writeEvents(events);

    for (const { characterId, audience, afterSeq, throughSeq } of presence) {
      putInterval.run(characterId, storedText(audience), afterSeq, throughSeq);
    }
    this.#noteHead(head, events.at(-1));
  }

  #writeEvents(events: readonly LoggedEvent[]): void {
    const { rows, shared } = eventRows(events);
    for (const row of shared)
      this.#sql("INSERT INTO shared_payloads VALUES (@seq, @payload)").run(row);
    const values: Value[] = [];
    for (const row of rows) {
      values.push(row.seq, row.id, row.time_ms, row.stream, row.type, row.actor_kind, row.actor_id);
      values.push(row.payload, row.excluded, row.depth, streamKey(row.stream), row.shared_seq);
    }
    this.#events.run(values);
  }

  #noteHead({ seq, idMs }: Head, last: LoggedEvent | undefined): void {
    // Without a WHERE, SQLite would write the table's page even when it is empty.
    this.#sql("DELETE FROM noted_head WHERE seq >= 0").run();
    if (last?.seq === seq && last.timeMs === idMs) return;
    this.#sql("INSERT INTO noted_head VALUES (?, ?)").run(seq, idMs);
  }

  #sql(text: string): Statement {
    const statement = this.#statements.get(text) ?? this.#db.prepare(text);
    this.#statements.set(text, statement);
    return statement;
  }
}
