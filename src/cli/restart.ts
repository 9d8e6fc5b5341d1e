import type { Command } from "commander";
import { hasStandby } from "../platform/core-address.ts";
import { ExplainedError } from "../platform/errors.ts";
import { adminCommand } from "./support/admin.ts";
import { askToEnd, poll, statusIfAny } from "./support/ending.ts";
import { homeOf } from "./support/options.ts";
import { counted, note, show } from "./support/output.ts";

const WAIT_MS = 60_000;

export function restartCommand(): Command {
  const command = adminCommand(
    "restart",
    "Restart the Core on the code and settings now on disk. Everyone stays connected.",
  );
  return command.action(async () => {
    const before = await askToEnd(command, "restart");
    note("Waiting for the new Core...");
    const after = await poll(WAIT_MS, async () => {
      const status = await statusIfAny(command);
      if (status) return status.startedMs !== before.startedMs && status;
      return hasStandby(homeOf(command)) && "standby";
    });
    if (!after) {
      throw new ExplainedError(
        "The Core has exited, and has not come back within a minute",
        "See its log, or start it yourself. Players stay connected meanwhile.",
      );
    }
    if (after === "standby") {
      return show(command, { standby: true }, "A standby is taking over from this Core.");
    }
    const { version, players } = after;
    const release = version === before.version ? version : `${version} (was ${before.version})`;
    show(
      command,
      after,
      `The Core is back on version ${release}, with ${counted(players, "player")}.`,
    );
  });
}
