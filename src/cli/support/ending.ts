// What `stop` and `restart` share.
import { setTimeout as sleep } from "node:timers/promises";
import type { Command } from "commander";
import type { Status } from "../../protocol/gen/holomush/admin/v1/admin.js";
import { withCore } from "./admin.ts";

const POLL_MS = 100;

/** Gives the Core's status from just before. */
export function askToEnd(command: Command, ending: "stop" | "restart"): Promise<Status> {
  return withCore(command, async (admin) => {
    const { InterruptedError } = await import("./admin-client.ts");
    const before = await admin.getStatus({});
    // It may close its port before its answer is out.
    await admin[ending]({}).catch((error: unknown) => {
      if (!(error instanceof InterruptedError)) throw error;
    });
    return before;
  });
}

export function statusIfAny(command: Command): Promise<Status | undefined> {
  return withCore(command, (admin) => admin.getStatus({})).catch(() => undefined);
}

/** Gives the first thing that `look` finds, or `undefined` when the time is up. */
export async function poll<T>(
  timeoutMs: number,
  look: () => Promise<T | false | undefined>,
): Promise<T | undefined> {
  for (
    const endMs = performance.now() + timeoutMs;
    performance.now() < endMs;
    await sleep(POLL_MS)
  ) {
    const found = await look();
    if (found) return found;
  }
  return undefined;
}
