/** The time, for whatever a test must be able to hurry along. */
export interface Clock {
  /** Unix time, in milliseconds. It can jump. */
  now(): number;
  /** For measuring spans. It never jumps. */
  elapsedMs(): number;
  /** Calls back once, up to 24 days later. Gives a function that cancels the call. */
  after(delayMs: number, callback: () => void): () => void;
}

export const SYSTEM_CLOCK: Clock = {
  now: () => Date.now(),
  elapsedMs: () => performance.now(),
  after(delayMs, callback) {
    const timeout = setTimeout(callback, delayMs);
    return () => clearTimeout(timeout);
  },
};
