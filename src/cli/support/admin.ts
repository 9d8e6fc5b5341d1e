// How the admin commands reach the game.
import { existsSync } from "node:fs";
import { Command } from "commander";
import { parseAddress } from "../../platform/address.ts";
import { hasStandby, readCoreAddress, restarterPid } from "../../platform/core-address.ts";
import { ExplainedError, messageOf } from "../../platform/errors.ts";
import type { Home } from "../../platform/home.ts";
import type { Admin, RecordsAdmin } from "../../protocol/admin.ts";
import { CommandError, isNotRunning, NOT_RUNNING } from "./command-error.ts";
import { coreSettingsOf, homeOf, withHome } from "./options.ts";

/** A command with `--home` and `--json`. */
export function homeCommand(name: string, description: string): Command {
  return withHome(new Command(name).description(description)).option(
    "--json",
    "Print the result as JSON.",
  );
}

/** A command that talks to the Core. */
export function adminCommand(name: string, description: string): Command {
  return homeCommand(name, description).option(
    "--core-addr <host:port>",
    "A Core on another machine. Default: the one that runs in this home.",
  );
}

export function remoteAddressOf(command: Command): string | undefined {
  const { coreAddr } = command.opts<{ coreAddr?: string }>();
  if (coreAddr === undefined || parseAddress(coreAddr)) return coreAddr;
  throw new ExplainedError("--core-addr: expected host:port", "Give one such as localhost:9000.");
}

/** Throws an error that `isNotRunning` if there is no Core to ask. */
export async function withCore<T>(
  command: Command,
  work: (admin: Admin) => Promise<T>,
): Promise<T> {
  const home = homeOf(command);
  const remote = remoteAddressOf(command);
  const address = remote ?? readCoreAddress(home);
  if (!address) throw notRunning(home);
  const { adminClient } = await import("./admin-client.ts");
  return work(adminClient(address, home.certs)).catch((error: unknown) => {
    throw isNotRunning(error) && !remote ? notRunning(home) : error;
  });
}

/** Asks the Core if it is running, and otherwise opens the game's database. */
export async function withRecords<T>(
  command: Command,
  work: (admin: RecordsAdmin) => Promise<T>,
): Promise<T> {
  const home = homeOf(command);
  try {
    return await withCore(command, work);
  } catch (error) {
    if (!isNotRunning(error) || remoteAddressOf(command) || hasStandby(home)) throw error;
  }
  const { withStoppedGame } = await import("../../core/service/admin/stopped-game.ts");
  const { Refusal } = await import("../../core/engine/refusal.ts");
  const { StoreUnavailableError } = await import("../../core/engine/journal.ts");
  return withStoppedGame(home, coreSettingsOf(command), work).catch((error: unknown) => {
    const isForPerson = error instanceof Refusal || error instanceof StoreUnavailableError;
    throw isForPerson ? new CommandError(messageOf(error)) : error;
  });
}

function notRunning(home: Home): CommandError {
  let message = `The game in ${home.config} is not running. Start it with: holomush start`;
  const restarter = restarterPid(home);
  if (hasStandby(home)) {
    message = "The Core here is a standby. Give the leader's address with --core-addr.";
  } else if (restarter) {
    message = `The Core is down, and holomush start is trying to bring it back. Its log has the cause. To stop the game instead: kill ${restarter}`;
  } else if (!existsSync(home.data)) {
    message = `The game is not running, and there is none in ${home.config}. Give its folder with --home.`;
  }
  return new CommandError(message, NOT_RUNNING);
}
