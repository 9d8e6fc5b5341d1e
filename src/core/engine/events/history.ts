import { setImmediate as nextTurn } from "node:timers/promises";
import { bytesOf, fillPage } from "../../store/pages.ts";
import type { EventQuery, Interval, LoggedEvent, Range, Store } from "../../store/store.ts";
import { type HistoryRange, stretchesOf } from "./intervals.ts";

/** A page ends with the event that brings it to either of these. */
const PAGE_EVENTS = 200;
const PAGE_BYTES = 128 * 1024;
/** A search gives up after reading this much of what the character heard. */
const MAX_SEARCHED_EVENTS = 250_000;
const MAX_SEARCHED_BYTES = 64 * 1024 * 1024;

export interface HeardPage {
  /** There may be none, even if later pages have some. */
  readonly events: readonly LoggedEvent[];
  /** The part of the range that later pages cover. */
  readonly rest: Range;
}

/**
 * Reads what a character was there to hear, and nothing else. The range must be durable. Others
 * play on between pages. A reader that needs only a few events can ask for a short first page.
 */
export async function* heardPages(
  store: Store,
  characterId: string,
  range: HistoryRange,
  firstLimit = PAGE_EVENTS,
): AsyncGenerator<HeardPage> {
  const { newestFirst } = range;
  let limit = Math.min(firstLimit, PAGE_EVENTS);
  for await (const { intervals, ...stretch } of stretchesOf(store, characterId, range)) {
    for (let unread = stretch; unread.afterSeq < unread.throughSeq; limit = PAGE_EVENTS) {
      const query = { ...unread, newestFirst, limit, maxBytes: PAGE_BYTES };
      const { events, lastSeq } = await merge(store, intervals, query);
      const reached = lastSeq ?? (newestFirst ? unread.afterSeq + 1 : unread.throughSeq);
      unread = beyond(unread, reached, newestFirst);
      const rest = beyond(range, reached, newestFirst);
      yield { events, rest };
      if (rest.afterSeq < rest.throughSeq) await nextTurn();
    }
  }
}

export interface Search extends Omit<HistoryRange, "newestFirst"> {
  readonly limit: number;
  /** The search ends with the event that brings what it has found to this size. */
  readonly maxBytes: number;
  /** Default: the size of the payload. */
  readonly sizeOf?: (event: LoggedEvent) => number;
}

/** The character's latest events that pass a test, oldest first. */
export async function searchHeard(
  store: Store,
  characterId: string,
  { limit, maxBytes, sizeOf = bytesOf, ...range }: Search,
  test: (event: LoggedEvent) => boolean,
): Promise<LoggedEvent[]> {
  const found: LoggedEvent[] = [];
  let [foundBytes, searchedEvents, searchedBytes] = [0, 0, 0];
  const pages = heardPages(store, characterId, { ...range, newestFirst: true }, limit + 4);
  for await (const { events } of pages) {
    for (const event of events) {
      searchedBytes += bytesOf(event);
      if (!test(event)) continue;
      foundBytes += sizeOf(event);
      if (found.push(event) >= limit || foundBytes >= maxBytes) return found.reverse();
    }
    searchedEvents += events.length;
    if (searchedEvents >= MAX_SEARCHED_EVENTS || searchedBytes >= MAX_SEARCHED_BYTES) break;
  }
  return found.reverse();
}

/** One page from several intervals. `lastSeq` is set if it is full. */
async function merge(
  store: Store,
  intervals: readonly Interval[],
  query: EventQuery,
): Promise<{ events: LoggedEvent[]; lastSeq: number | undefined }> {
  const { newestFirst } = query;
  let events: LoggedEvent[] = [];
  let lastSeq: number | undefined;
  for (const interval of intervals) {
    const open = lastSeq === undefined ? query : beyond(query, lastSeq, !newestFirst);
    const afterSeq = Math.max(open.afterSeq, interval.afterSeq);
    const throughSeq = Math.min(open.throughSeq, interval.throughSeq);
    if (afterSeq >= throughSeq) continue;
    const { audience, characterId: listenerId } = interval;
    const more = await store.readEvents({ ...query, afterSeq, throughSeq, audience, listenerId });
    if (more.length === 0) continue;
    const sorted = [...events, ...more].sort((a, b) =>
      newestFirst ? b.seq - a.seq : a.seq - b.seq,
    );
    const page = fillPage(sorted, query);
    events = page.events;
    lastSeq = page.isFull ? events.at(-1)?.seq : undefined;
  }
  return { events, lastSeq };
}

/** The part of a range that is read after `seq`. */
function beyond({ afterSeq, throughSeq }: Range, seq: number, newestFirst: boolean): Range {
  return newestFirst ? { afterSeq, throughSeq: seq - 1 } : { afterSeq: seq, throughSeq };
}
