import type { Command } from "commander";
import { readCoreAddress } from "../platform/core-address.ts";
import { ExplainedError } from "../platform/errors.ts";
import { adminCommand, remoteAddressOf } from "./support/admin.ts";
import { askToEnd, poll, statusIfAny } from "./support/ending.ts";
import { STOP_TIMEOUT_MS } from "./support/lifecycle.ts";
import { homeOf } from "./support/options.ts";
import { show } from "./support/output.ts";

export function stopCommand(): Command {
  const command = adminCommand("stop", "Stop the whole game, and disconnect everyone.");
  return command.action(async () => {
    await askToEnd(command, "stop");
    // A Core removes its address last, once it has let go of the database.
    const hasLetGo = async () => remoteAddressOf(command) || !readCoreAddress(homeOf(command));
    await poll(STOP_TIMEOUT_MS, hasLetGo);
    if (!(await poll(STOP_TIMEOUT_MS, async () => !(await statusIfAny(command))))) {
      throw new ExplainedError("The Core is still running", "See its log.");
    }
    show(command, { stopped: true }, "The game has stopped.");
  });
}
