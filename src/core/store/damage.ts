// Says which part of the history a damaged page held, by finding the reads that fail.
import { codeOf } from "../../platform/errors.ts";
import { type EventRow, eventOf } from "./rows.ts";
import { ROWS_PER_STEP, type Tables } from "./tables.ts";

/** Events that cannot be read, with no readable one between them. */
export interface Gap {
  firstSeq: number;
  lastSeq: number;
  /** The times of the readable events on either side. */
  afterMs?: number | undefined;
  beforeMs?: number;
  /** How many events of each stream, if the index can tell. `undefined` is a stream with no known name. */
  streams?: Map<string | undefined, number>;
}

export interface HistoryDamage {
  readonly gaps: readonly Gap[];
  /** Streams whose events cannot be found through the index. */
  readonly unindexedStreams: readonly string[];
  /** Characters whose record of what they were there to hear cannot be read. */
  readonly characterIds: readonly string[];
}

/** What to try besides the streams of readable events. */
export interface Suspects {
  readonly streams: readonly string[];
  readonly characterIds: readonly string[];
}

/** Each gap's streams take a pass over the whole index, so only this many have them. */
export const MAX_NAMED_GAPS = 10;

/** Whether a read failed on what is in the database, in SQLite's codes or PostgreSQL's. */
export function isDamage(error: unknown): boolean {
  return /^(SQLITE_(CORRUPT|IOERR_READ|IOERR_CORRUPTFS)|XX|58030)/.test(String(codeOf(error)));
}

/** Reads the whole log, and changes nothing. */
export async function findDamage(tables: Tables, suspects: Suspects): Promise<HistoryDamage> {
  const streams = new Set(suspects.streams);
  const gaps = await findGaps(tables, streams);
  const byKey = new Map([...streams].map((stream) => [tables.streamKey(stream), stream]));
  for (const gap of gaps.slice(0, MAX_NAMED_GAPS)) await nameStreams(tables, gap, byKey);

  const unindexedStreams: string[] = [];
  for (const [key, stream] of byKey) {
    const sql = "SELECT count(*) FROM events WHERE stream_key = $1";
    if (!(await read(tables, sql, key))) unindexedStreams.push(stream);
  }
  const characterIds: string[] = [];
  for (const id of suspects.characterIds) {
    const inOrder = (order: string) =>
      read(tables, `SELECT * FROM presence WHERE character_id = $1 ORDER BY ${order}`, id);
    const orders = ["through_seq", "after_seq", "audience, after_seq"];
    if ((await Promise.all(orders.map(inOrder))).includes(undefined)) characterIds.push(id);
  }
  return { gaps, unindexedStreams, characterIds };
}

/** Adds the streams of the readable events to `streams`. */
export async function findGaps(tables: Tables, streams = new Set<string>()): Promise<Gap[]> {
  const gaps: Gap[] = [];
  let open: Gap | undefined;
  let lastMs: number | undefined;
  for await (const { seq, row } of everyEvent(tables)) {
    if (row && isWhole(row)) {
      if (open) open.beforeMs = row.time_ms;
      [open, lastMs] = [undefined, row.time_ms];
      streams.add(eventOf(row).stream);
    } else if (open) {
      open.lastSeq = seq;
    } else {
      open = { firstSeq: seq, lastSeq: seq, afterMs: lastMs };
      gaps.push(open);
    }
  }
  return gaps;
}

/** A number that cannot be read comes without a row. */
async function* everyEvent(tables: Tables): AsyncGenerator<{ seq: number; row?: EventRow }> {
  // The `+ 0` makes this read the index, for when the table's own last page is the damaged one.
  const [end] =
    (await read<{ seq: number | null }>(tables, "SELECT max(seq) AS seq FROM events")) ??
    (await read<{ seq: number | null }>(tables, "SELECT max(seq + 0) AS seq FROM events")) ??
    [];
  const lastSeq = end?.seq ?? 0;
  for (let after = 0; after < lastSeq; after += ROWS_PER_STEP) {
    const through = Math.min(after + ROWS_PER_STEP, lastSeq);
    const sql = "SELECT * FROM whole_events WHERE seq > $1 AND seq <= $2 ORDER BY seq";
    const rows = await read<EventRow>(tables, sql, after, through);
    for (const row of rows ?? []) yield { seq: row.seq, row };
    for (let seq = after + 1; !rows && seq <= through; seq++) {
      const one = await read<EventRow>(tables, "SELECT * FROM whole_events WHERE seq = $1", seq);
      if (!one) yield { seq };
      else if (one[0]) yield { seq, row: one[0] };
    }
  }
}

/** The index of streams has the numbers of events that the table has lost. */
async function nameStreams(tables: Tables, gap: Gap, byKey: Map<unknown, string>): Promise<void> {
  const rows = await read<{ stream_key: unknown; events: number; low: number; high: number }>(
    tables,
    `SELECT stream_key, count(*) AS events, min(seq) AS low, max(seq) AS high FROM events
     WHERE seq + 0 >= $1 AND seq + 0 <= $2 GROUP BY stream_key ORDER BY events DESC`,
    gap.firstSeq,
    gap.lastSeq,
  );
  if (!rows?.length) return;
  gap.firstSeq = rows.reduce((low, row) => Math.min(low, row.low), Infinity);
  gap.lastSeq = rows.reduce((high, row) => Math.max(high, row.high), 0);
  gap.streams = new Map();
  for (const { stream_key, events } of rows) {
    const stream = byKey.get(stream_key);
    gap.streams.set(stream, events + (gap.streams.get(stream) ?? 0));
  }
}

/** SQLite has no checksums, so damage inside a row shows only in what it holds. */
function isWhole(row: EventRow): boolean {
  try {
    return JSON.parse(eventOf(row).payload) instanceof Object;
  } catch {
    return false;
  }
}

/** Gives `undefined` if the read meets damage. */
function read<Row>(tables: Tables, sql: string, ...values: unknown[]): Promise<Row[] | undefined> {
  return tables.query<Row>(sql, values).catch((error: unknown) => {
    if (!isDamage(error)) throw error;
    return undefined;
  });
}
