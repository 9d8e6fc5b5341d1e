// The machine's clock can be wrong in either direction, and a Core cannot tell a clock that has
// jumped ahead from a long time switched off. What cannot be undone goes by the trusted time.
const HOUR_MS = 3_600_000;
/** A step forward of up to this much is believed at once, so that a night switched off costs nothing. */
const BELIEVED_STEP_MS = 24 * HOUR_MS;
/** A step back of less than this changes nothing that is counted in days. */
const SMALL_STEP_MS = 60_000;
/** A clock that has been behind for this long is taken to be right, and the game's own dates wrong. */
const SETTLED_MS = 7 * 24 * HOUR_MS;
/** Past this many, the two oldest become one. */
const MAX_HOLDS = 50;

/** Events after `afterSeq` may be dated too early. They are no older than `sinceMs`. */
interface Hold {
  readonly afterSeq: number;
  readonly sinceMs: number;
}

export interface ClockRecord {
  readonly id: "clock";
  /** What the machine's clock said last. */
  readonly wallMs: number;
  /** What it said just after its last jump. */
  readonly steadySinceMs: number;
  /** Follows the machine's clock, but stands still while that is behind, and does not jump with it. */
  readonly trustedMs: number;
  readonly holds: readonly Hold[];
}

/** The dates from `fromMs` through `throughMs` came from a wrong clock, and are out by `byMs`. */
export interface Correction {
  readonly fromMs: number;
  readonly throughMs: number;
  readonly byMs: number;
}

export interface Reading {
  readonly wallMs: number;
  /** How long the Core has run since the last reading, by the monotonic clock. */
  readonly ranMs: number;
  /** The end of the log at the last reading. */
  readonly lastSeq: number;
}

export function firstRecord(wallMs: number): ClockRecord {
  return { id: "clock", wallMs, steadySinceMs: wallMs, trustedMs: wallMs, holds: [] };
}

/** After a jump ahead, the trusted time runs at double speed until it has caught up. */
export function advance(
  before: ClockRecord,
  { wallMs, ranMs, lastSeq }: Reading,
): { record: ClockRecord; jumpMs: number; correction?: Correction } {
  const stepMs = Math.round(wallMs - before.wallMs - ranMs);
  const isSteady = stepMs > -SMALL_STEP_MS && stepMs <= BELIEVED_STEP_MS;
  const reachMs = before.trustedMs + 2 * ranMs + (isSteady ? Math.max(0, stepMs) : 0);
  const trustedMs = Math.max(before.trustedMs, Math.min(wallMs, reachMs));
  if (isSteady) {
    const ceilingMs = wallMs - before.steadySinceMs > SETTLED_MS ? wallMs : Infinity;
    const record = { ...before, wallMs, trustedMs: Math.min(trustedMs, ceilingMs) };
    return { record, jumpMs: 0 };
  }

  const record = { ...before, wallMs, steadySinceMs: wallMs, trustedMs };
  const errorMs = before.wallMs - before.trustedMs;
  if (Math.abs(wallMs - before.trustedMs) < Math.abs(errorMs) / 2) {
    const correction = { fromMs: before.steadySinceMs, throughMs: wallMs - stepMs, byMs: stepMs };
    // At double speed, the trusted time may have overtaken the true one.
    const settledMs = errorMs > 0 ? Math.min(trustedMs, wallMs) : trustedMs;
    return { record: { ...record, trustedMs: settledMs }, jumpMs: stepMs, correction };
  }
  if (wallMs >= trustedMs) return { record, jumpMs: stepMs };
  const holds = withHold(before.holds, { afterSeq: lastSeq, sinceMs: trustedMs });
  return { record: { ...record, holds }, jumpMs: stepMs };
}

/** What is surely `ageMs` old: the events up to `throughSeq` that are dated before `beforeMs`. */
export function surelyOlderThan(
  { wallMs, trustedMs, holds }: ClockRecord,
  ageMs: number,
): { beforeMs: number; throughSeq: number } {
  const beforeMs = Math.min(wallMs, trustedMs) - ageMs;
  // While the clock is still behind, the dates that it gives agree with each other.
  const binding = holds.filter(({ sinceMs }) => sinceMs >= beforeMs && sinceMs <= wallMs);
  return { beforeMs, throughSeq: Math.min(...binding.map(({ afterSeq }) => afterSeq)) };
}

/** Why an admin should look at the machine's clock, for a week after it has jumped. */
export function doubtAbout({ wallMs, steadySinceMs, trustedMs }: ClockRecord): string | undefined {
  const aheadMs = wallMs - trustedMs;
  if (aheadMs > -HOUR_MS && aheadMs < 30 * 24 * HOUR_MS) return undefined;
  if (wallMs - steadySinceMs > SETTLED_MS) return undefined;
  const [says, was] = [wallMs, trustedMs].map((ms) =>
    new Date(ms).toISOString().slice(0, 16).replace("T", " "),
  );
  return `The machine's clock says ${says} UTC, and the game was last running at ${was} UTC.`;
}

function withHold(holds: readonly Hold[], added: Hold): Hold[] {
  const [first, second, ...rest] = holds;
  if (!first || !second || holds.length < MAX_HOLDS) return [...holds, added];
  return [{ afterSeq: first.afterSeq, sinceMs: second.sinceMs }, ...rest, added];
}
