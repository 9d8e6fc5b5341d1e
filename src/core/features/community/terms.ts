import { withoutControls } from "../../../protocol/markup.ts";
import { Refusal } from "../../engine/refusal.ts";

const MAX_REASON_LENGTH = 200;
const DAY_MS = 86_400_000;
const MAX_DAYS = 3650;
const UNITS_MS = {
  seconds: 1000,
  minutes: 60_000,
  hours: 3_600_000,
  days: DAY_MS,
  weeks: 7 * DAY_MS,
};

/** Why a mute, ban or site lock was made, and when it ends. */
export interface Terms {
  readonly reason: string;
  /** Absent when it lasts until it is lifted. */
  readonly untilMs?: number | undefined;
  /** When a timed one began, by which it is found if the clock turns out to have been wrong. */
  readonly sinceMs?: number | undefined;
}

/** Reads `<reason>` or `<time> <reason>`, as in `3d spamming`. */
export function parseTerms(typed = ""): Terms {
  const [, time, reason = ""] = /^(\d+\s*\S*)?\s*(.*)$/s.exec(typed.trim()) ?? [];
  return { ...lasting(time), reason: checkReason(reason) };
}

/** The dates of terms that begin now, and last for a time such as `3d`, or without one for good. */
export function lasting(time: string | undefined): Omit<Terms, "reason"> {
  const sinceMs = Date.now();
  return time === undefined ? {} : { sinceMs, untilMs: sinceMs + parseDurationMs(time) };
}

/** Reads `30m`, `12h`, `3 days` and the like. */
export function parseDurationMs(typed: string): number {
  const [, count, unit = "?"] = /^(\d+)\s*([a-z]+)$/.exec(typed.toLowerCase()) ?? [];
  const [, unitMs = 0] = Object.entries(UNITS_MS).find(([name]) => name.startsWith(unit)) ?? [];
  const ms = Number(count) * unitMs;
  if (ms > 0 && ms <= MAX_DAYS * DAY_MS) return ms;
  throw new Refusal(`Give a time such as 30m, 12h, 3d or 2w, up to ${MAX_DAYS}d.`);
}

export function checkReason(typed: string): string {
  const reason = withoutControls(typed).trim().replace(/\s+/g, " ");
  if (reason === "") throw new Refusal("Give a reason, after an = sign.");
  if ([...reason].length > MAX_REASON_LENGTH) {
    throw new Refusal(`A reason can have at most ${MAX_REASON_LENGTH} characters.`);
  }
  return reason;
}

export function isInForce({ untilMs }: Terms): boolean {
  return untilMs === undefined || Date.now() < untilMs;
}

/** As in `until 2031-05-04 18:30 UTC: spamming`. */
export function describeTerms({ reason, untilMs }: Terms): string {
  return `until ${untilMs === undefined ? "further notice" : formatTime(untilMs)}: ${reason}`;
}

export function formatTime(ms: number): string {
  return `${new Date(ms).toISOString().slice(0, 16).replace("T", " ")} UTC`;
}
