import type { Interval, Range, Store } from "../../store/store.ts";
import { MAX_AUDIENCES_PER_CHARACTER } from "./presence.ts";

/** More than can start or end at one number, so that every read gets past the one before. */
const INTERVALS_PER_READ = MAX_AUDIENCES_PER_CHARACTER + 8;

export interface HistoryRange extends Range {
  readonly newestFirst: boolean;
  /** One audience, or a test of each: they are streams, and `EVERYONE`. Default: all. */
  readonly audiences?: string | ((audience: string) => boolean) | undefined;
}

/** A part of the log, with the intervals that overlap it. */
export interface Stretch extends Range {
  readonly intervals: readonly Interval[];
}

/**
 * Divides a range into stretches, in the order of reading. Each interval is read about once: one
 * that reaches past its stretch is carried into the next.
 */
export async function* stretchesOf(
  store: Store,
  characterId: string,
  { afterSeq, throughSeq, newestFirst, audiences }: HistoryRange,
): AsyncGenerator<Stretch> {
  const audience = typeof audiences === "string" ? audiences : undefined;
  const isWanted = typeof audiences === "function" ? audiences : () => true;
  const edgeOf = (interval: Interval): number =>
    newestFirst ? interval.throughSeq : interval.afterSeq;
  let rest: Range = { afterSeq, throughSeq };
  let carried: Interval[] = [];
  for (let continues = false; rest.afterSeq < rest.throughSeq; continues = true) {
    const query = { ...rest, newestFirst, limit: INTERVALS_PER_READ, audience, continues };
    const read = await store.readPresence(characterId, query);
    const last = read[INTERVALS_PER_READ - 1];
    // A full page may lack some intervals that have the last one's edge. The next read has them all.
    const edge = last && edgeOf(last);
    const chosen = read.filter((each) => edgeOf(each) !== edge && isWanted(each.audience));
    const intervals = [...carried, ...chosen];
    if (edge === undefined) {
      yield { ...rest, intervals };
      return;
    }
    const [earlier, later] = [
      { afterSeq: rest.afterSeq, throughSeq: edge },
      { afterSeq: edge, throughSeq: rest.throughSeq },
    ];
    yield { ...(newestFirst ? later : earlier), intervals };
    rest = newestFirst ? earlier : later;
    carried = intervals.filter((each) => each.afterSeq < edge && each.throughSeq > edge);
  }
}
