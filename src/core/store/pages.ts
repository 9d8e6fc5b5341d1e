import type { EventQuery, PresenceQuery } from "./store.ts";

interface WithPayload {
  readonly payload: string;
}

export function bytesOf({ payload }: WithPayload): number {
  return Buffer.byteLength(payload);
}

/** Takes events until they reach a query's limit or its size. More may follow a page that is full. */
export function fillPage<T extends WithPayload>(
  source: Iterable<T>,
  { limit, maxBytes = Infinity }: Pick<EventQuery, "limit" | "maxBytes">,
): { events: T[]; isFull: boolean } {
  const events: T[] = [];
  let bytes = 0;
  for (const event of source) {
    bytes += bytesOf(event);
    if (events.push(event) >= limit || bytes >= maxBytes) return { events, isFull: true };
  }
  return { events, isFull: false };
}

/**
 * The conditions and the order for a page of one character's intervals, given the placeholders of
 * its range. A page that continues is bounded in the column that orders it, so that it costs the
 * same wherever it is in a long history.
 */
export function presenceClauses(
  { newestFirst, audience, continues }: PresenceQuery,
  afterSeq: string,
  throughSeq: string,
): string {
  const byEnd = newestFirst && audience === undefined;
  const conditions = [
    "after_seq < through_seq",
    continues && byEnd ? `through_seq <= ${throughSeq}` : `after_seq < ${throughSeq}`,
    continues && !newestFirst ? `after_seq >= ${afterSeq}` : `through_seq > ${afterSeq}`,
  ];
  // One audience's intervals never overlap, so their starts are in the order of their ends.
  const order = `${byEnd ? "through_seq" : "after_seq"} ${newestFirst ? "DESC" : "ASC"}`;
  return `${conditions.join(" AND ")} ORDER BY ${order}`;
}
