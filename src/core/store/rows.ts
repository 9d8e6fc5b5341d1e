// The rows of the tables that both databases have. `items.ts` has those of collections.
import { LONG_PAYLOAD, REDUCED, reduced, restored } from "./payload-forms.ts";
import type { Head, Interval, LoggedEvent, RecordChange, Snapshot } from "./store.ts";

export interface HeadRow {
  readonly seq: number;
  readonly id_ms: number;
}

export interface BodyRow {
  readonly kind: string;
  readonly body: string;
}

export interface RecordRow extends BodyRow {
  readonly id: string;
}

export interface EventRow {
  readonly seq: number;
  readonly id: string;
  readonly time_ms: number;
  readonly stream: string;
  readonly type: string;
  readonly actor_kind: string;
  readonly actor_id: string;
  readonly payload: string;
  readonly excluded: string;
  readonly depth: number;
}

/** As it is written. The view `whole_events` gives `EventRow`s, each with its payload in place. */
export interface NewEventRow extends EventRow {
  /** The row of `shared_payloads` that has its payload, if its own is empty. */
  shared_seq: number | null;
}

export interface SharedPayloadRow {
  /** The number of the last event that has it. */
  readonly seq: number;
  readonly payload: string;
}

export interface PresenceRow {
  readonly character_id: string;
  readonly audience: string;
  readonly after_seq: number;
  readonly through_seq: number;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what must be escaped
const UNSTORABLE = /[\0\x01\p{Surrogate}]/gu;
// biome-ignore lint/suspicious/noControlCharactersInRegex: this is the escape
const ESCAPE = /\x01([\da-f]{4})/g;

/**
 * PostgreSQL cannot hold NUL, and UTF-8 has no lone surrogates. Each is stored as U+0001 and four
 * hex digits, and so is U+0001 itself. The output of `JSON.stringify` has none, and is unchanged.
 */
export function storedText(text: string): string {
  if (text.isWellFormed() && !text.includes("\0") && !text.includes("\x01")) return text;
  return text.replace(
    UNSTORABLE,
    (unit) => `\x01${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function originalText(stored: string): string {
  return stored.replace(ESCAPE, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}

/** Events in a row that have the same long payload, as a page's copies do, store it once. */
export function eventRows(events: readonly LoggedEvent[]): {
  rows: NewEventRow[];
  shared: SharedPayloadRow[];
} {
  const rows: NewEventRow[] = [];
  const shared: SharedPayloadRow[] = [];
  let first = 0;
  events.forEach((event, index) => {
    const { seq, payload } = event;
    if (payload.length >= LONG_PAYLOAD && payload === events[index + 1]?.payload) return;
    const stored = reduced(payload) ?? storedText(payload);
    if (first === index) {
      rows.push(eventRow(event, stored, null));
    } else {
      shared.push({ seq, payload: stored });
      for (const copy of events.slice(first, index + 1)) rows.push(eventRow(copy, "", seq));
    }
    first = index + 1;
  });
  return { rows, shared };
}

function eventRow(event: LoggedEvent, payload: string, sharedSeq: number | null): NewEventRow {
  return {
    seq: event.seq,
    id: event.id,
    time_ms: event.timeMs,
    stream: storedText(event.stream),
    type: storedText(event.type),
    actor_kind: event.actorKind,
    actor_id: storedText(event.actorId),
    payload,
    excluded: storedText(event.excluded.join(" ")),
    depth: event.depth,
    shared_seq: sharedSeq,
  };
}

export function eventOf(row: EventRow): LoggedEvent {
  return {
    seq: row.seq,
    id: row.id,
    timeMs: row.time_ms,
    stream: originalText(row.stream),
    type: originalText(row.type),
    actorKind: row.actor_kind,
    actorId: originalText(row.actor_id),
    payload: row.payload.startsWith(REDUCED) ? restored(row.payload) : originalText(row.payload),
    excluded: row.excluded ? originalText(row.excluded).split(" ") : [],
    depth: row.depth,
  };
}

/** One at a time, so that a page which is full restores no more payloads. */
export function* eventsOf(rows: Iterable<EventRow>): Generator<LoggedEvent> {
  for (const row of rows) yield eventOf(row);
}

export function intervalOf(row: PresenceRow): Interval {
  return {
    characterId: row.character_id,
    audience: originalText(row.audience),
    afterSeq: row.after_seq,
    throughSeq: row.through_seq,
  };
}

export function recordOf({ kind, id, body }: RecordRow): RecordChange {
  return { kind, id: originalText(id), body: originalText(body) };
}

export function headOf(row: HeadRow): Head {
  return { seq: row.seq, idMs: row.id_ms };
}

export function snapshotOf(head: HeadRow, rows: BodyRow[], openPresence: PresenceRow[]): Snapshot {
  const records = new Map<string, string[]>();
  for (const { kind, body } of rows) {
    const bodies = records.get(kind) ?? [];
    bodies.push(originalText(body));
    records.set(kind, bodies);
  }
  return { head: headOf(head), records, openPresence: openPresence.map(intervalOf) };
}
