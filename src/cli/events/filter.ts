import { parseDurationMs } from "../../core/features/community/terms.ts";
import type { EventFilter } from "../../core/store/archive.ts";
import { ExplainedError } from "../../platform/errors.ts";
import type { Names } from "./names.ts";

export interface FilterOptions {
  readonly stream?: string[];
  readonly type?: string;
  readonly actor?: string;
  readonly since?: string;
  readonly before?: string;
}

export function filterOf(options: FilterOptions, names: Names): EventFilter {
  const { stream, type, actor, since, before } = options;
  return {
    streams: stream?.map((typed) => names.findStream(typed)),
    type,
    actorId: actor === undefined ? undefined : names.findActor(actor),
    sinceMs: since === undefined ? undefined : parseTime("--since", since),
    beforeMs: before === undefined ? undefined : parseTime("--before", before),
  };
}

const MOMENT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:\d\d)?)?$/;

function parseTime(flag: string, typed: string): number {
  const [, date, time = "00:00", zone = "Z"] = MOMENT.exec(typed) ?? [];
  try {
    if (!date) return Date.now() - parseDurationMs(typed);
    const ms = Date.parse(`${date}T${time}${zone}`);
    // JavaScript takes the 31st of any month.
    if (Number.isFinite(ms) && new Date(date).toISOString().startsWith(date)) return ms;
  } catch {
    // Both forms are explained below.
  }
  throw new ExplainedError(
    `${flag}: "${typed}" is not a time`,
    'Give one such as 30m, 12h, 3d, 2031-05-04 or "2031-05-04 18:30".',
  );
}
