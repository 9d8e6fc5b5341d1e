// The part of the host API that goes by the calendar.
import { type Functions, field, type RecordType } from "./types.ts";

export const SCHEDULED_RUN = {
  name: "ScheduledRun",
  doc: "One run of a schedule.",
  fields: {
    name: field("string", "The schedule's name."),
    due: field("number", "When it fell due: Unix time, in milliseconds."),
  },
} as const satisfies RecordType;

export const SCHEDULES = {
  schedule: {
    doc: "Calls a function at set times, in the game's time zone. Call it while loading. If times are missed while the game is down, it runs once when the game is back.",
    capability: "time.schedule",
    params: {
      name: field("string", "What the game remembers its last run by, such as `nightly`."),
      cron: field(
        "string",
        "Minute, hour, day, month and weekday, as in `30 4 * * mon-fri`, or a word such as `@daily`.",
      ),
    },
    handler: { receives: SCHEDULED_RUN, named: true },
  },
} as const satisfies Functions;
