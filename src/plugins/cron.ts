import { Cron } from "croner";
import { messageOf } from "../platform/errors.ts";

const EXAMPLE = 'such as "30 4 * * *" or "@daily"';

/** The first time after `afterMs` that an expression names. Throws if it is unfit or names none. */
export function nextRunMs(cron: string, timeZone: string, afterMs: number): number {
  // The library would also take seconds, a year, or a single date.
  if (cron.length > 200 || !/^(@[a-z]+|[^\s:]+( +[^\s:]+){4})$/i.test(cron)) {
    throw new Error(`cron must be a minute, hour, day, month and weekday, ${EXAMPLE}`);
  }
  try {
    // Named zones are slow to work in, and most games need none.
    const zone = timeZone === "UTC" ? { utcOffset: 0 } : { timezone: timeZone };
    const next = new Cron(cron, zone).nextRun(new Date(afterMs));
    if (next) return next.getTime();
  } catch (error) {
    throw new Error(
      `"${cron}" is not a cron expression: ${messageOf(error).replace(/^\w+: /, "")}`,
    );
  }
  throw new Error(`"${cron}" names a day that never comes`);
}
