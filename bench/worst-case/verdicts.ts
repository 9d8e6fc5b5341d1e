import { MAX_LINE_BYTES } from "../../src/protocol/events.ts";
import { format, median } from "../support/statistics.ts";
import type { Cost } from "./meter.ts";

export const MAX_MS = 50;
/** "About ten": caches and garbage collection take a little more of large work than of small. */
export const MAX_GROWTH = 15;
/** Below this, a ratio is mostly noise. Work that is quadratic in a full line is far above it. */
const GROWTH_FLOOR_MS = 20;
/** A line that seems to breach runs this often, and its median counts. */
const TRIES = 3;

/** Leaves room for the rest of a form. */
const FULL_BYTES = MAX_LINE_BYTES - 256;

export interface Verdict {
  readonly what: string;
  /** The process that it cost most. */
  readonly process: string;
  readonly ms: number;
  /** What a tenth of the text cost that process, if the line has any. */
  readonly tenthMs: number | undefined;
}

export const isBreach = ({ ms, tenthMs = ms }: Verdict): boolean =>
  ms > MAX_MS || (ms > GROWTH_FLOOR_MS && ms > MAX_GROWTH * tenthMs);

let measured = 0;

/**
 * Measures work on a tenth of a line of text and on a full one, or, unless it `scales`, just once.
 * The sizes differ a little each time, so that no cache knows the text.
 */
export async function judge(
  what: string,
  scales: boolean,
  measure: (bytes: number) => Promise<Cost>,
): Promise<Verdict> {
  const tenths: Cost[] = [];
  const fulls: Cost[] = [];
  for (;;) {
    const bytes = FULL_BYTES - 20 * (measured++ % 32);
    if (scales) tenths.push(await measure(Math.floor(bytes / 10)));
    fulls.push(await measure(bytes));
    const verdicts = Object.keys(fulls[0] ?? {}).map((process) => ({
      what,
      process,
      ms: medianIn(fulls, process),
      tenthMs: scales ? medianIn(tenths, process) : undefined,
    }));
    const worst = verdicts.reduce((a, b) => (bySeverity(a, b) <= 0 ? a : b));
    if (!isBreach(worst) || fulls.length === TRIES) return worst;
  }
}

/** Breaches first, and then the most costly. */
export function bySeverity(a: Verdict, b: Verdict): number {
  return Number(isBreach(b)) - Number(isBreach(a)) || b.ms - a.ms;
}

export function describe(verdict: Verdict): string {
  const { what, process, ms, tenthMs } = verdict;
  const tenth = tenthMs === undefined ? "" : `, ${format(tenthMs)} ms for a tenth`;
  return `${isBreach(verdict) ? "BREACH" : "ok    "} ${what.slice(0, 70)}: ${format(ms)} ms in ${process}${tenth}`;
}

function medianIn(costs: readonly Cost[], process: string): number {
  return median(costs.map((cost) => cost[process] ?? 0));
}
