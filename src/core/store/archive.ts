import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../../platform/errors.ts";
import { streamMatcher } from "../../protocol/streams.ts";
import { findDamage, type HistoryDamage, type Suspects } from "./damage.ts";
import { type ItemRow, itemOf } from "./items.ts";
import {
  type EventRow,
  eventOf,
  type HeadRow,
  headOf,
  intervalOf,
  type PresenceRow,
  type RecordRow,
  recordOf,
  storedText,
} from "./rows.ts";
import type { Batch, ItemChange, LoggedEvent } from "./store.ts";
import { ROWS_PER_STEP, type Tables } from "./tables.ts";

/** Items can be large, so they are read a few at a time, until a step has this many characters. */
const ITEMS_PER_READ = 32;
const ITEM_LENGTH_PER_STEP = 2_000_000;
const MAX_FINDINGS = 100;

/** A shared payload has the number of its last event, so the others have had their turn. */
const DELETE_UNSHARED = `DELETE FROM shared_payloads WHERE seq > $1 AND seq <= $2
  AND NOT EXISTS (SELECT 1 FROM events WHERE shared_seq = shared_payloads.seq)`;
/** It takes in shared payloads, as a deletion that was cut short may have left one behind. */
const EXTENT = `SELECT min(low) - 1 AS low, max(high) AS high FROM (
  SELECT (SELECT min(seq) FROM events) AS low, (SELECT max(seq) FROM events) AS high
  UNION ALL
  SELECT (SELECT min(seq) FROM shared_payloads), (SELECT max(seq) FROM shared_payloads)
) AS extents`;

/** An event must pass every field that is given. */
export interface EventFilter {
  readonly afterSeq?: number | undefined;
  readonly throughSeq?: number | undefined;
  /** Names or patterns, such as `location:*`. */
  readonly streams?: readonly string[] | undefined;
  readonly type?: string | undefined;
  readonly actorId?: string | undefined;
  readonly sinceMs?: number | undefined;
  readonly beforeMs?: number | undefined;
  readonly newestFirst?: boolean | undefined;
}

export interface Deletion {
  readonly signal?: AbortSignal;
  /** Events dated after this came from a wrong clock, and older ones may follow them. */
  readonly nowMs?: number;
  /** Nothing after this number is deleted. */
  readonly throughSeq?: number;
  /** Spares an event that would otherwise go. */
  isNeeded?(stream: string, seq: number): boolean;
}

/** The admin's view of a store. `readAll` and `check` need it to themselves while they run. */
export class Archive {
  readonly name: string;
  readonly #tables: Tables;

  constructor(tables: Tables) {
    this.name = tables.name;
    this.#tables = tables;
  }

  /** Reads only as far as its caller does, and no further than the log went when it began. */
  async *findEvents(filter: EventFilter): AsyncGenerator<LoggedEvent> {
    const isWanted = filter.streams?.length ? streamMatcher(filter.streams) : () => true;
    const tests = Object.entries({
      "type =": filter.type && storedText(filter.type),
      "actor_id =": filter.actorId && storedText(filter.actorId),
      "time_ms >=": filter.sinceMs,
      "time_ms <": filter.beforeMs,
    }).filter(([, value]) => value !== undefined);
    const sql = `SELECT * FROM whole_events WHERE seq > $1 AND seq <= $2
      ${tests.map(([test], index) => `AND ${test} $${index + 3}`).join(" ")}
      ORDER BY seq ${filter.newestFirst ? "DESC" : ""}`;
    const values = tests.map(([, value]) => value);
    for await (const step of this.#steps(filter)) {
      const rows = await this.#tables.query<EventRow>(sql, [...step, ...values]);
      yield* rows.map(eventOf).filter((event) => isWanted(event.stream));
    }
  }

  /**
   * Deletes the events before a time from one kind of stream, such as `location`, and counts them.
   * It rests between steps, so that it takes at most a fifth of its process's time.
   */
  async deleteEvents(kind: string, beforeMs: number, options: Deletion = {}): Promise<number> {
    const { signal, nowMs = Infinity, isNeeded = () => false } = options;
    const sql = "SELECT seq, stream, time_ms FROM events WHERE seq > $1 AND seq <= $2";
    const prefix = storedText(`${kind}:`);
    let deleted = 0;
    for await (const step of this.#steps({ throughSeq: options.throughSeq })) {
      if (signal?.aborted) break;
      const startedMs = performance.now();
      const rows = await this.#tables.query<Pick<EventRow, "seq" | "stream" | "time_ms">>(
        sql,
        step,
      );
      const old = rows.filter((row) => row.time_ms < beforeMs);
      // The log is in order of time, near enough, so the rest is newer still.
      if (old.length === 0 && rows.some((row) => row.time_ms <= nowMs)) break;
      const seqs = old
        .filter(({ seq, stream }) => stream.startsWith(prefix) && !isNeeded(stream, seq))
        .map(({ seq }) => seq);
      if (seqs.length > 0) await this.#tables.query(`DELETE FROM events WHERE seq IN (${seqs})`);
      await this.#tables.query(DELETE_UNSHARED, step);
      deleted += seqs.length;
      await sleep(4 * (performance.now() - startedMs));
    }
    return deleted;
  }

  /** The number of the latest event or reply. */
  async lastSeq(): Promise<number> {
    return (await this.#tables.query<HeadRow>("SELECT seq FROM head"))[0]?.seq ?? 0;
  }

  /** All the records of one kind, as they are stored. */
  async readRecords<T>(kind: string): Promise<T[]> {
    const sql = "SELECT kind, id, body FROM records WHERE kind = $1";
    const rows = await this.#tables.query<RecordRow>(sql, [kind]);
    return rows.map((row) => JSON.parse(recordOf(row).body ?? "") as T);
  }

  sizeBytes(): Promise<number> {
    return this.#tables.sizeBytes();
  }

  /** The whole game as it was at one moment, as batches that would make it again. */
  async *readAll(): AsyncGenerator<Batch> {
    const tables = this.#tables;
    await tables.beginReading();
    try {
      const heads = await tables.query<HeadRow>("SELECT seq, id_ms FROM head");
      if (!heads[0] || heads[1]) throw new Error("the table head does not have exactly one row");
      const empty: Batch = {
        head: headOf(heads[0]),
        records: [],
        items: [],
        events: [],
        presence: [],
      };
      yield empty;
      for await (const rows of tables.scan<RecordRow>("records")) {
        yield { ...empty, records: rows.map(recordOf) };
      }
      for await (const items of this.#allItems()) yield { ...empty, items };
      for await (const rows of tables.scan<PresenceRow>("presence")) {
        yield { ...empty, presence: rows.map(intervalOf) };
      }
      for await (const rows of tables.scan<EventRow>("whole_events")) {
        yield { ...empty, events: rows.map(eventOf) };
      }
    } finally {
      // If this fails the connection has gone, and has taken the transaction with it.
      await tables.query("ROLLBACK").catch(() => {});
    }
  }

  async countRows(): Promise<number> {
    const [row] = await this.#tables.query<{ total: number }>(
      `SELECT (SELECT count(*) FROM records) + (SELECT count(*) FROM presence)
        + (SELECT count(*) FROM items) + (SELECT count(*) FROM events) AS total`,
    );
    return row?.total ?? 0;
  }

  /** Reads every row, and says what is wrong. On SQLite it blocks, so keep it out of the Core. */
  async check(): Promise<string[]> {
    const findings: string[] = [];
    try {
      findings.push(...(await this.#tables.faults()));
      for await (const batch of this.readAll()) {
        if (findings.push(...faultsIn(batch)) >= MAX_FINDINGS) break;
      }
    } catch (error) {
      findings.push(`It cannot be read: ${messageOf(error)}.`);
    }
    return findings.slice(0, MAX_FINDINGS);
  }

  /** Says which history is damaged, for when `check` has found something. It blocks likewise. */
  findDamage(suspects: Suspects): Promise<HistoryDamage> {
    return findDamage(this.#tables, suspects);
  }

  close(): Promise<void> {
    return this.#tables.close();
  }

  async *#allItems(): AsyncGenerator<ItemChange[]> {
    let step: ItemChange[] = [];
    let length = 0;
    type Row = ItemRow & { collection: string };
    for await (const rows of this.#tables.scan<Row>("items", ITEMS_PER_READ)) {
      for (const row of rows) {
        step.push({ collection: row.collection, ...itemOf(row) });
        length += row.value.length;
        if (step.length < ROWS_PER_STEP && length < ITEM_LENGTH_PER_STEP) continue;
        yield step;
        [step, length] = [[], 0];
      }
    }
    if (step.length > 0) yield step;
  }

  /** Cuts a range of the log into steps, each `[afterSeq, throughSeq]`. */
  async *#steps(range: EventFilter): AsyncGenerator<[number, number]> {
    const [log] = await this.#tables.query<{ low: number | null; high: number | null }>(EXTENT);
    const low = Math.max(log?.low ?? 0, range.afterSeq ?? 0);
    const high = Math.min(log?.high ?? 0, range.throughSeq ?? Infinity);
    for (let done = 0; done < high - low; done += ROWS_PER_STEP) {
      const end = Math.min(done + ROWS_PER_STEP, high - low);
      yield range.newestFirst ? [high - end, high - done] : [low + done, low + end];
      await nextTurn();
    }
  }
}

/** A record's id stays out of the findings, because a session's is a secret. */
function* faultsIn({ head, records, items, events, presence }: Batch): Generator<string> {
  for (const { kind, id, body } of records) {
    if (parseObject(body ?? "")?.id !== id) yield `A record of kind "${kind}" is damaged.`;
  }
  for (const { collection, key, value } of items) {
    if (parseJson(value ?? "") !== undefined) continue;
    yield `The item ${JSON.stringify(key)} of the collection "${collection}" is damaged.`;
  }
  for (const { seq, payload } of events) {
    if (seq > head.seq) yield `Event ${seq} is past the end of the log, which is ${head.seq}.`;
    if (!parseObject(payload)) yield `The payload of event ${seq} is damaged.`;
  }
  for (const { characterId, afterSeq, throughSeq } of presence) {
    if (afterSeq > Math.min(throughSeq, head.seq)) {
      yield `The record of what character ${characterId} heard is damaged.`;
    }
  }
}

function parseObject(json: string): { id?: unknown } | null {
  const value = parseJson(json);
  return typeof value === "object" ? value : null;
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
