const CLOCK = new Intl.DateTimeFormat(undefined, { timeStyle: "short" });
const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
const DAY = new Intl.DateTimeFormat(undefined, { dateStyle: "full" });

export const isSameDay = (aMs: number, bMs: number): boolean =>
  new Date(aMs).toDateString() === new Date(bMs).toDateString();

export const dayOf = (timeMs: number): string => DAY.format(timeMs);

/** The time, with the date too unless it is today's. */
export const momentOf = (timeMs: number): string =>
  (isSameDay(timeMs, Date.now()) ? CLOCK : MOMENT).format(timeMs);
