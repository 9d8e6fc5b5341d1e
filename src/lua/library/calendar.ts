// C's broken-down time, and `strftime` in the C locale.

const DAY_MS = 86_400_000;
const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS =
  "January February March April May June July August September October November December".split(
    " ",
  );

export interface Moment {
  instant: Date;
  /** Its UTC fields are what a clock in the chosen zone shows. */
  clock: Date;
  isUtc: boolean;
}

export function momentAt(instant: Date, isUtc: boolean): Moment {
  const offsetMs = isUtc ? 0 : instant.getTimezoneOffset() * 60_000;
  return { instant, clock: new Date(instant.getTime() - offsetMs), isUtc };
}

/** Counted from 0. */
export function dayOfYear(clock: Date): number {
  return Math.floor((clock.getTime() - new Date(clock).setUTCMonth(0, 1)) / DAY_MS);
}

/** How far the local zone's clocks are ahead of UTC, in minutes, in that year's two seasons. */
export function seasonalOffsets(instant: Date): { standard: number; summer: number } {
  const offsets = [0, 6].map(
    (month) => -new Date(instant.getFullYear(), month).getTimezoneOffset(),
  );
  return { standard: Math.min(...offsets), summer: Math.max(...offsets) };
}

export function isSummerTime({ instant, isUtc }: Moment): boolean {
  return !isUtc && -instant.getTimezoneOffset() > seasonalOffsets(instant).standard;
}

const SHORTHANDS: Record<string, string> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  h: "%b",
  n: "\n",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  t: "\t",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

const FIELDS: Record<string, (clock: Date, moment: Moment) => string | number | undefined> = {
  "%": () => "%",
  a: (clock) => DAYS[clock.getUTCDay()]?.slice(0, 3),
  A: (clock) => DAYS[clock.getUTCDay()],
  b: (clock) => MONTHS[clock.getUTCMonth()]?.slice(0, 3),
  B: (clock) => MONTHS[clock.getUTCMonth()],
  C: (clock) => two(clock.getUTCFullYear() / 100),
  d: (clock) => two(clock.getUTCDate()),
  e: (clock) => two(clock.getUTCDate(), " "),
  g: (clock) => two(thursdayOfWeek(clock).getUTCFullYear() % 100),
  G: (clock) => thursdayOfWeek(clock).getUTCFullYear(),
  H: (clock) => two(clock.getUTCHours()),
  I: (clock) => two(clock.getUTCHours() % 12 || 12),
  j: (clock) => String(dayOfYear(clock) + 1).padStart(3, "0"),
  k: (clock) => two(clock.getUTCHours(), " "),
  l: (clock) => two(clock.getUTCHours() % 12 || 12, " "),
  m: (clock) => two(clock.getUTCMonth() + 1),
  M: (clock) => two(clock.getUTCMinutes()),
  p: (clock) => (clock.getUTCHours() < 12 ? "AM" : "PM"),
  P: (clock) => (clock.getUTCHours() < 12 ? "am" : "pm"),
  s: (_, { instant }) => instant.getTime() / 1000,
  S: (clock) => two(clock.getUTCSeconds()),
  u: (clock) => isoWeekday(clock),
  U: (clock) => two((dayOfYear(clock) + 7 - clock.getUTCDay()) / 7),
  V: (clock) => two(dayOfYear(thursdayOfWeek(clock)) / 7 + 1),
  w: (clock) => clock.getUTCDay(),
  W: (clock) => two((dayOfYear(clock) + 8 - isoWeekday(clock)) / 7),
  y: (clock) => two(clock.getUTCFullYear() % 100),
  Y: (clock) => clock.getUTCFullYear(),
  z(clock, { instant }) {
    const minutes = (clock.getTime() - instant.getTime()) / 60_000;
    return (minutes < 0 ? "-" : "+") + two(Math.abs(minutes) / 60) + two(Math.abs(minutes) % 60);
  },
  Z: (_, { instant, isUtc }) =>
    isUtc ? "GMT" : instant.toLocaleTimeString("en-US", { timeZoneName: "short" }).split(" ").pop(),
};

export function strftime(format: string, moment: Moment): string {
  return format.replace(/%(.)/gs, (all, letter: string) => {
    const shorthand = SHORTHANDS[letter];
    if (shorthand) return strftime(shorthand, moment);
    return String(FIELDS[letter]?.(moment.clock, moment) ?? all);
  });
}

function two(x: number, filler = "0"): string {
  return String(Math.floor(x)).padStart(2, filler);
}

function isoWeekday(clock: Date): number {
  return clock.getUTCDay() || 7;
}

/** An ISO week belongs to the year of its Thursday. */
function thursdayOfWeek(clock: Date): Date {
  return new Date(clock.getTime() + (4 - isoWeekday(clock)) * DAY_MS);
}
