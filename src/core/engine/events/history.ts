import { setImmediate as nextTurn } from "node:timers/promises";
import type { Interval, LoggedEvent, Page, Range, Store } from "../../store/store.ts";
import { MAX_AUDIENCES_PER_CHARACTER } from "./presence.ts";

const INTERVALS_PER_READ = MAX_AUDIENCES_PER_CHARACTER + 8;
const EVENTS_PER_READ = 200;
/** A search gives up after reading this many of the character's events. */
const MAX_SEARCHED = 250_000;

export interface HistoryQuery extends Page {
  /** Chooses among the character's audiences: streams, and `EVERYONE`. Default: all. */
  readonly audiences?: (audience: string) => boolean;
}

/** Reads what a character was there to hear, and nothing else. Ranges must be durable. */
export async function readHeard(
  store: Store,
  characterId: string,
  query: HistoryQuery,
): Promise<LoggedEvent[]> {
  const { newestFirst, limit, audiences } = query;
  const heard: LoggedEvent[] = [];
  let rest: Range = { afterSeq: query.afterSeq, throughSeq: query.throughSeq };
  while (heard.length < limit && rest.afterSeq < rest.throughSeq) {
    const page = { ...rest, newestFirst, limit: INTERVALS_PER_READ };
    const intervals = await store.readPresence(characterId, page);
    // A full page accounts only for the part of the range that lies before its last interval.
    const last = intervals[INTERVALS_PER_READ - 1];
    const covered = last
      ? before(rest, newestFirst ? last.throughSeq : last.afterSeq + 1, newestFirst)
      : rest;
    const chosen = audiences ? intervals.filter(({ audience }) => audiences(audience)) : intervals;
    heard.push(
      ...(await merge(store, chosen, { ...covered, newestFirst, limit: limit - heard.length })),
    );
    if (!last) break;
    rest = newestFirst
      ? { ...rest, throughSeq: covered.afterSeq }
      : { ...rest, afterSeq: covered.throughSeq };
    await nextTurn();
  }
  return heard;
}

/** The character's latest events that pass a test, oldest first. Others play on while it reads. */
export async function searchHeard(
  store: Store,
  characterId: string,
  query: Omit<HistoryQuery, "newestFirst">,
  test: (event: LoggedEvent) => boolean,
): Promise<LoggedEvent[]> {
  const found: LoggedEvent[] = [];
  let { throughSeq } = query;
  // The first read is small, because it is usually enough.
  let limit = Math.min(query.limit + 4, EVENTS_PER_READ);
  for (let searched = 0; searched < MAX_SEARCHED; searched += limit, limit = EVENTS_PER_READ) {
    const events = await readHeard(store, characterId, {
      ...query,
      throughSeq,
      limit,
      newestFirst: true,
    });
    found.push(...events.filter(test));
    const oldest = events[limit - 1];
    if (!oldest || found.length >= query.limit) break;
    throughSeq = oldest.seq - 1;
    await nextTurn();
  }
  return found.slice(0, query.limit).reverse();
}

/** The first events of a page from several intervals, which come in the page's order. */
async function merge(store: Store, intervals: Interval[], page: Page): Promise<LoggedEvent[]> {
  const { newestFirst, limit } = page;
  let best: LoggedEvent[] = [];
  for (const interval of intervals) {
    const worst = best[limit - 1];
    const open = worst ? before(page, worst.seq, newestFirst) : page;
    const afterSeq = Math.max(open.afterSeq, interval.afterSeq);
    const throughSeq = Math.min(open.throughSeq, interval.throughSeq);
    if (afterSeq >= throughSeq) continue;
    const { audience, characterId: listenerId } = interval;
    const events = await store.readEvents({
      afterSeq,
      throughSeq,
      newestFirst,
      limit,
      audience,
      listenerId,
    });
    best = [...best, ...events]
      .sort((a, b) => (newestFirst ? b.seq - a.seq : a.seq - b.seq))
      .slice(0, limit);
  }
  return best;
}

/** The part of a range that is read before `seq` is reached. */
function before({ afterSeq, throughSeq }: Range, seq: number, newestFirst: boolean): Range {
  return newestFirst ? { afterSeq: seq, throughSeq } : { afterSeq, throughSeq: seq - 1 };
}
