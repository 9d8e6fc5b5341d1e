/** Allows a burst, and then a steady rate. */
export class TokenBucket {
  readonly #capacity: number;
  readonly #msPerToken: number;
  /** When the bucket will be full again. */
  #fullAtMs = 0;

  constructor(capacity: number, msPerToken: number) {
    this.#capacity = capacity;
    this.#msPerToken = msPerToken;
  }

  /** Takes a token and gives 0, or else gives how long it is until there is one. */
  take(nowMs = performance.now()): number {
    const debtMs = Math.max(0, this.#fullAtMs - nowMs);
    const waitMs = debtMs - (this.#capacity - 1) * this.#msPerToken;
    if (waitMs > 0) return waitMs;
    this.#fullAtMs = nowMs + debtMs + this.#msPerToken;
    return 0;
  }

  giveBack(): void {
    this.#fullAtMs -= this.#msPerToken;
  }
}
