import { MAX_RUNS, RERUN_SECONDS } from "../limits.ts";

const RERUNS_AT_ONCE = 2;
const FIRST_WAIT_MS = 5;
const MAX_WAIT_MS = 500;

export const STALE = "what it read kept changing before it could take effect";

/** The runs of one handler that were thrown away, because what they read had changed. */
export class Reruns {
  readonly #sinceMs = performance.now();
  #count = 0;

  /**
   * How long to wait before the next, or `undefined` if there have been enough. The wait grows, so
   * that a slow handler outlasts a burst of writes by a quick one.
   */
  nextWaitMs(): number | undefined {
    const isOverdue = performance.now() - this.#sinceMs > RERUN_SECONDS * 1000;
    if (++this.#count >= MAX_RUNS || isOverdue) return undefined;
    if (this.#count <= RERUNS_AT_ONCE) return 0;
    return Math.min(FIRST_WAIT_MS * 2 ** (this.#count - RERUNS_AT_ONCE - 1), MAX_WAIT_MS);
  }
}
