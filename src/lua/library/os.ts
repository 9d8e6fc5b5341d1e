import { index } from "../vm/calls.ts";
import type { Native } from "../vm/fengari-types.ts";
import { type Arguments, natives } from "../vm/native.ts";
import { Table } from "../vm/table.ts";
import { asNumber, isTruthy } from "../vm/values.ts";
import {
  dayOfYear,
  isSummerTime,
  type Moment,
  momentAt,
  seasonalOffsets,
  strftime,
} from "./calendar.ts";

export function createOsLibrary(nowMs: () => number): Record<string, Native> {
  const now = (): number => Math.floor(nowMs() / 1000);
  return natives({
    difftime: (args) => args.integer(1) - args.integer(2, 0),
    time: (args) => (args.at(1) === undefined ? now() : timeFromFields(args)),
    clock() {
      const { user, system } = process.cpuUsage();
      return (user + system) / 1e6;
    },
    date(args) {
      const format = args.string(1, "%c");
      const isUtc = format.startsWith("!");
      const moment = momentAt(new Date(args.integer(2, now()) * 1000), isUtc);
      if (Number.isNaN(moment.clock.getTime())) return undefined;
      const layout = isUtc ? format.slice(1) : format;
      return layout === "*t" ? fieldsOf(moment) : strftime(layout, moment);
    },
  });
}

function fieldsOf(moment: Moment): Table {
  const { clock } = moment;
  return Table.record({
    year: clock.getUTCFullYear(),
    month: clock.getUTCMonth() + 1,
    day: clock.getUTCDate(),
    hour: clock.getUTCHours(),
    min: clock.getUTCMinutes(),
    sec: clock.getUTCSeconds(),
    wday: clock.getUTCDay() + 1,
    yday: dayOfYear(clock) + 1,
    isdst: isSummerTime(moment),
  });
}

function timeFromFields(args: Arguments): number | undefined {
  const fields = args.table(1);
  const field = (name: string, fallback?: number): number =>
    asNumber(index(args.thread, fields, name)) ??
    fallback ??
    args.fail(`field '${name}' missing in date table`);
  const [day, month, year] = [field("day"), field("month"), field("year")];
  // Set in steps, because Date's constructor reads the years 0 to 99 as 1900 to 1999.
  const instant = new Date(2000, 0, 1, 12);
  instant.setFullYear(year, month - 1, day);
  instant.setHours(field("hour", 12), field("min", 0), field("sec", 0));
  if (Number.isNaN(instant.getTime())) return undefined;

  const isdst = index(args.thread, fields, "isdst");
  if (isdst === undefined) return instant.getTime() / 1000;
  const offset = seasonalOffsets(instant)[isTruthy(isdst) ? "summer" : "standard"];
  return momentAt(instant, false).clock.getTime() / 1000 - offset * 60;
}
