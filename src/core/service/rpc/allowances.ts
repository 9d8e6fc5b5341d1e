/** What an account's commands may use each second, over time. */
const EVENT_BYTES_PER_SECOND = 64 * 1024;
const REPLY_BYTES_PER_SECOND = 512 * 1024;
const WORK_MS_PER_SECOND = 100;
/** It may use this many seconds' worth at once. */
const BURST_MS = 32_000;
const SWEEP_MS = 60_000;
/** The most that one search is charged, since it may also have waited for the store. */
export const MAX_SEARCH_MS = 2000;

/** What one command used. */
export interface Cost {
  /** Its line, and every event that it stored. */
  readonly eventBytes: number;
  readonly replyBytes: number;
  /** How long it kept everyone else waiting. */
  readonly workMs: number;
}

/** Charges accounts for their commands afterwards, since only then is the cost known. */
export class Allowances {
  /** When each account will have its whole burst again. Those that have it are swept out. */
  readonly #paidUpMs = new Map<string, number>();
  #sweptMs = 0;

  /** How long the account's next command must wait. */
  waitMs(accountId: string, nowMs = performance.now()): number {
    return Math.max(0, (this.#paidUpMs.get(accountId) ?? 0) - nowMs - BURST_MS);
  }

  charge(accountId: string, cost: Cost, nowMs = performance.now()): void {
    const seconds =
      cost.eventBytes / EVENT_BYTES_PER_SECOND +
      cost.replyBytes / REPLY_BYTES_PER_SECOND +
      cost.workMs / WORK_MS_PER_SECOND;
    const fromMs = Math.max(nowMs, this.#paidUpMs.get(accountId) ?? 0);
    this.#paidUpMs.set(accountId, fromMs + 1000 * seconds);
    if (nowMs - this.#sweptMs < SWEEP_MS) return;
    this.#sweptMs = nowMs;
    for (const [id, paidUpMs] of this.#paidUpMs) if (paidUpMs < nowMs) this.#paidUpMs.delete(id);
  }
}
