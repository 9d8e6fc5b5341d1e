import { type Clock, SYSTEM_CLOCK } from "../platform/clock.ts";

/** Allows a burst of spending, and then a steady rate. */
export class Allowance {
  readonly #burst: number;
  readonly #perMs: number;
  readonly #clock: Clock;
  #left: number;
  #atMs: number;

  constructor(burst: number, perSecond: number, clock = SYSTEM_CLOCK) {
    this.#clock = clock;
    this.#atMs = clock.elapsedMs();
    this.#burst = this.#left = burst;
    this.#perMs = perSecond / 1000;
  }

  /** Gives `false`, and spends nothing, if there is not that much left. */
  spend(amount: number): boolean {
    const nowMs = this.#clock.elapsedMs();
    this.#left = Math.min(this.#burst, this.#left + (nowMs - this.#atMs) * this.#perMs);
    this.#atMs = nowMs;
    if (amount > this.#left) return false;
    this.#left -= amount;
    return true;
  }
}
