// A "wall" time is what clocks in some zone show, held as the `Date` that shows the same in UTC.

export const MINUTE_MS = 60_000;
export const DAY_MS = 86_400_000;
export const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
export const MONTHS = [
  ...["January", "February", "March", "April", "May", "June"],
  ...["July", "August", "September", "October", "November", "December"],
];
const MAX_FORMATS = 64;

/** By zone. One takes far longer to make than to use. */
const formats = new Map<string, Intl.DateTimeFormat>();

function offsetMs(zone: string, ms: number): number {
  if (zone === "UTC") return 0;
  let format = formats.get(zone);
  if (!format) {
    if (formats.size >= MAX_FORMATS) formats.clear();
    format = new Intl.DateTimeFormat("en", { timeZone: zone, timeZoneName: "longOffset" });
    formats.set(zone, format);
  }
  const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(format.format(ms)) ?? [];
  return (sign === "-" ? -1 : 1) * (60 * Number(hours) + Number(minutes)) * MINUTE_MS;
}

export function wallTime(zone: string, ms: number): Date {
  return new Date(ms + offsetMs(zone, ms));
}

/** The first moment at which a zone's clocks show a time, or `undefined` if they skip it. */
export function momentAt(zone: string, wall: Date): number | undefined {
  const shown = wall.getTime();
  return [shown - DAY_MS, shown + DAY_MS]
    .map((near) => shown - offsetMs(zone, near))
    .find((ms) => ms + offsetMs(zone, ms) === shown);
}

/** Midnight on a day, or `undefined` if there is no such day. `month` counts from 0. */
export function wallDate(year: number, month: number, day: number): Date | undefined {
  const date = new Date(0);
  date.setUTCFullYear(year, month, day);
  return date.getUTCMonth() === month && date.getUTCDate() === day ? date : undefined;
}

const twoDigits = (number: number): string => String(number).padStart(2, "0");

export function clockFace(wall: Date): string {
  return `${twoDigits(wall.getUTCHours())}:${twoDigits(wall.getUTCMinutes())}`;
}

/** As in `UTC+5:30`, for clocks that show `wall` at the moment `ms`. */
export function offsetName(wall: Date, ms: number): string {
  const minutes = Math.round((wall.getTime() - ms) / MINUTE_MS);
  const size = Math.abs(minutes);
  const offset = `${minutes < 0 ? "-" : "+"}${Math.floor(size / 60)}${size % 60 ? `:${twoDigits(size % 60)}` : ""}`;
  return minutes === 0 ? "UTC" : `UTC${offset}`;
}

/** As in `Sat 5 Jan 2030 20:00 UTC+1`, which `parseMoment` reads. */
export function formatMoment(zone: string, ms: number): string {
  const wall = wallTime(zone, ms);
  return [
    WEEKDAYS[wall.getUTCDay()]?.slice(0, 3),
    wall.getUTCDate(),
    MONTHS[wall.getUTCMonth()]?.slice(0, 3),
    wall.getUTCFullYear(),
    clockFace(wall),
    offsetName(wall, ms),
  ].join(" ");
}
