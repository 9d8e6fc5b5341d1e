import { setTimeout as sleep } from "node:timers/promises";

const POLL_MS = 10;
/** Far longer than any recovery takes, even on a busy machine. */
const PATIENCE_MS = 90_000;

/** Waits for `find` to give something. `what` completes "Gave up waiting for". */
export async function until<T>(what: string, find: () => T | false | undefined): Promise<T> {
  for (const endMs = performance.now() + PATIENCE_MS; performance.now() < endMs; ) {
    const found = find();
    if (found) return found;
    await sleep(POLL_MS);
  }
  throw new Error(`Gave up waiting for ${what}.`);
}
