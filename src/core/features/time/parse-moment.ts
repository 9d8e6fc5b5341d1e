import { Refusal } from "../../engine/refusal.ts";
import { parseDurationMs } from "../community/terms.ts";
import { DAY_MS, MINUTE_MS, MONTHS, momentAt, WEEKDAYS, wallDate, wallTime } from "./wall-clock.ts";

const MAX_LENGTH = 80;
const DAY_AND_TIME =
  /^(?:(?<day>.+?) (?:at )?)?(?<hour>\d\d?)(?::(?<minute>[0-5]\d))? ?(?<half>am|pm)?(?: (?<utc>utc|gmt)(?:(?<sign>[+-])(?<hours>1[0-4]|0?\d)(?::(?<minutes>[0-5]\d))?)?)?$/;
const NAMED_DATE =
  /^(?:(?<first>\d\d?) (?<second>[a-z]+)|(?<name>[a-z]+) (?<number>\d\d?))(?: (?<year>\d{4}))?$/;
/** 29 February can be this many years away. */
const YEARS_AHEAD = 8;

const unclear = (): Refusal =>
  new Refusal('Give a time such as "Saturday 8pm", "5 Jan 20:00", "2031-01-05 20:00" or "in 2h".');

/** Reads a time as someone in a zone means it. Without its date or year, it is the next such time. */
export function parseMoment(typed: string, zone: string, nowMs: number): number {
  if (typed.length > MAX_LENGTH) throw unclear();
  const text = typed
    .toLowerCase()
    .replace(/[\s,]+/g, " ")
    .trim();
  if (text.startsWith("in ")) return nowMs + parseDurationMs(text.slice("in ".length));

  const { day = "", hour, minute, half, utc, ...offset } = DAY_AND_TIME.exec(text)?.groups ?? {};
  const isClockTime = half ? Number(hour) >= 1 && Number(hour) <= 12 : minute && Number(hour) < 24;
  if (!isClockTime) throw unclear();
  const hours = half ? (Number(hour) % 12) + (half === "pm" ? 12 : 0) : Number(hour);
  const shiftMs =
    (offset.sign === "-" ? -1 : 1) *
    MINUTE_MS *
    (60 * Number(offset.hours ?? 0) + Number(offset.minutes ?? 0));
  const used = utc ? "UTC" : zone;

  const now = wallTime(used, nowMs + shiftMs);
  const times = daysCalled(day, now).map(
    (midnight) => new Date(midnight.getTime() + (60 * hours + Number(minute ?? 0)) * MINUTE_MS),
  );
  const wall = times.find((time) => time > now) ?? times[0];
  if (!wall) throw new Refusal("There is no such date.");
  const ms = momentAt(used, wall);
  if (ms === undefined) throw new Refusal(`Clocks in ${zone} skip that time, as they go forward.`);
  return ms - shiftMs;
}

/** The days that some words could mean, in order. */
function daysCalled(words: string, now: Date): Date[] {
  const today = Math.floor(now.getTime() / DAY_MS) * DAY_MS;
  const inDays = (...counts: number[]): Date[] => counts.map((n) => new Date(today + n * DAY_MS));
  if (words === "") return inDays(0, 1);
  if (words === "today" || words === "tonight") return inDays(0);
  if (words === "tomorrow") return inDays(1);

  const [first = "", ...rest] = words.split(" ");
  const weekday = indexIn(WEEKDAYS, first);
  if (weekday < 0) return datesCalled(words, now);
  const ahead = (weekday - now.getUTCDay() + 7) % 7;
  if (rest.length === 0) return inDays(ahead, ahead + 7);
  const dates = datesCalled(rest.join(" "), now);
  const date = dates.find((each) => each.getTime() >= today) ?? dates[0];
  if (!date || date.getUTCDay() === weekday) return date ? [date] : [];
  throw new Refusal(`That date is a ${WEEKDAYS[date.getUTCDay()]}.`);
}

function datesCalled(words: string, now: Date): Date[] {
  const iso = /^(\d{4})-(\d\d?)-(\d\d?)$/.exec(words);
  if (iso) return [wallDate(Number(iso[1]), Number(iso[2]) - 1, Number(iso[3])) ?? []].flat();
  const found = NAMED_DATE.exec(words.replace(/(?<=\d)(?:st|nd|rd|th)\b/, ""))?.groups ?? {};
  const month = indexIn(MONTHS, found.second ?? found.name ?? "");
  if (month < 0) throw unclear();
  const years = found.year
    ? [Number(found.year)]
    : Array.from({ length: YEARS_AHEAD + 1 }, (_, ahead) => now.getUTCFullYear() + ahead);
  return years.flatMap((year) => wallDate(year, month, Number(found.first ?? found.number)) ?? []);
}

function indexIn(names: readonly string[], word: string): number {
  return word.length < 3 ? -1 : names.findIndex((name) => name.toLowerCase().startsWith(word));
}
