import type { SendHandle } from "node:child_process";
import type { Port } from "../../platform/listening-sockets.ts";

/** What a Core or a Gateway tells `holomush start`. */
export interface Report {
  /** It is serving: the Core's `host:port`, or the Gateway's URLs. */
  readonly addresses?: readonly string[];
  /** The Core is waiting for another to give up the lead. */
  readonly isStandby?: boolean;
  /** Nothing more can keep this Gateway from starting, so the last one must close its ports. */
  readonly isTakingOver?: boolean;
  /** The Gateway's release, and its `max_draining_gateways`. */
  readonly version?: string;
  readonly maxDraining?: number;
  /** Describes the listening socket that comes with this report. */
  readonly port?: Port;
  /** Which of its settings a Gateway that is serving could not apply. */
  readonly problems?: readonly string[];
  /** How many players a Gateway that is draining still has. */
  readonly connections?: number;
  /** An admin has stopped the whole game. */
  readonly isGameStopped?: boolean;
  /** Why it is about to exit. */
  readonly failure?: string;
}

/** How long a process may take to stop before it is ended. */
export const STOP_TIMEOUT_MS = 10_000;

/** A Core exits with this to be started again. It is EX_TEMPFAIL, which service managers retry. */
export const RESTART_EXIT_CODE = 75;

/** `holomush start` sets this for its children. Other programs give theirs an IPC channel too. */
export const SUPERVISED = "HOLOMUSH_SUPERVISED";

export function isSupervised(): boolean {
  return process.connected === true && process.env[SUPERVISED] === "1";
}

export function report(message: Report, handle?: SendHandle): Promise<void> {
  return new Promise((resolve) => {
    if (process.connected) process.send?.(message, handle, () => resolve());
    else resolve();
  });
}

/**
 * Stops cleanly on Ctrl-C, on SIGTERM, and if `holomush start` has died. Gives a function that does
 * the same on request, with an exit code.
 */
export function stopOnSignal(stop: () => Promise<void>): (exitCode?: number) => void {
  let stopping = false;
  const exit = (exitCode = 0): void => {
    if (stopping) return;
    stopping = true;
    // A service manager would take any other code as a reason to start a stopped game again.
    setTimeout(() => process.exit(exitCode), STOP_TIMEOUT_MS).unref();
    void stop().then(() => process.exit(exitCode));
  };
  for (const event of ["SIGINT", "SIGTERM", "disconnect"]) process.on(event, () => exit());
  if (process.send && !process.connected) exit();
  // A closed terminal or log pipe must not take the game down.
  for (const output of [process.stdout, process.stderr]) output.on("error", () => {});
  return exit;
}
