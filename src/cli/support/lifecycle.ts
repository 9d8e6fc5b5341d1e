/** What a Core or a Gateway tells `holomush start` once it is serving. */
export interface Ready {
  /** The Core's `host:port`, or the Gateway's URLs. */
  readonly addresses: readonly string[];
}

/** How long a process may take to stop before it is ended. */
export const STOP_TIMEOUT_MS = 10_000;

export function announceReady(ready: Ready): void {
  process.send?.(ready);
}

/** Stops cleanly on Ctrl-C, on SIGTERM, and if `holomush start` has died. */
export function stopOnSignal(stop: () => Promise<void>): void {
  let stopping = false;
  const onSignal = (): void => {
    if (stopping) return;
    stopping = true;
    setTimeout(() => process.exit(1), STOP_TIMEOUT_MS).unref();
    void stop().then(() => process.exit(0));
  };
  process.on("SIGINT", onSignal).on("SIGTERM", onSignal).on("disconnect", onSignal);
  if (process.send && !process.connected) onSignal();
  // A closed terminal or log pipe must not take the game down.
  for (const output of [process.stdout, process.stderr]) output.on("error", () => {});
}
