import { ExplainedError, messageOf } from "../../platform/errors.ts";
import type { Home } from "../../platform/home.ts";
import type { CoreSettings, GatewaySettings } from "../../platform/settings/index.ts";
import type { Status } from "../../protocol/gen/holomush/admin/v1/admin.js";

export interface Verdict {
  /** A problem stops the game or puts it at risk now. A warning can wait. */
  readonly level: "ok" | "warning" | "problem";
  readonly message: string;
  readonly fix?: string;
}

export interface Finding extends Verdict {
  readonly check: string;
}

/** What the checks have to go on. Settings that cannot be read are absent. */
export interface Patient {
  readonly home: Home;
  readonly core: CoreSettings | undefined;
  readonly gateway: GatewaySettings | undefined;
  /** Absent unless the Core is running. */
  readonly status: Status | undefined;
  /** The home has only what a Gateway needs. */
  readonly isGatewayOnly: boolean;
}

export const ok = (message: string): Verdict => ({ level: "ok", message });
export const warning = (message: string, fix: string): Verdict => ({
  level: "warning",
  message,
  fix,
});
export const problem = (message: string, fix: string): Verdict => ({
  level: "problem",
  message,
  fix,
});

export function problemFrom(error: unknown): Verdict {
  if (error instanceof ExplainedError)
    return problem(error.message.slice(0, -error.fix.length - 1), error.fix);
  return problem(
    messageOf(error),
    "Run this as the user that runs the game, and see the game's log.",
  );
}

/** The faults, or if there are none, the good news. */
export function orElse(faults: Verdict[], goodNews: string): Verdict[] {
  return faults.length > 0 ? faults : [ok(goodNews)];
}
