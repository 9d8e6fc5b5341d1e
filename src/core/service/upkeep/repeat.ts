import { setTimeout as sleep } from "node:timers/promises";

/** A long wait is cut short, because timers cannot hold weeks and stand still while a machine sleeps. */
const LONGEST_WAIT_MS = 24 * 60 * 60 * 1000;

/** Runs `work` after `firstWaitMs`, and again after each wait that it gives, until aborted. */
export async function repeat(
  firstWaitMs: number,
  signal: AbortSignal,
  work: () => Promise<number>,
): Promise<void> {
  for (let waitMs = firstWaitMs; ; waitMs = await work()) {
    await sleep(Math.min(waitMs, LONGEST_WAIT_MS), undefined, { signal }).catch(() => {});
    if (signal.aborted) return;
  }
}
