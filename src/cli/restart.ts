import { type Command, Option } from "commander";
import { hasStandby } from "../platform/core-address.ts";
import { ExplainedError } from "../platform/errors.ts";
import { packageInfo } from "../platform/home.ts";
import { ask } from "./supervisor/control.ts";
import { adminCommand, withCore } from "./support/admin.ts";
import { CommandError } from "./support/command-error.ts";
import { askToEnd, poll, statusIfAny } from "./support/ending.ts";
import { homeOf } from "./support/options.ts";
import { counted, note, show, wantsJson } from "./support/output.ts";

const WAIT_MS = 60_000;

/** One process's restart, for `--json` and for a person. */
interface Restarted {
  readonly result: object;
  readonly lines: readonly string[];
}

export function restartCommand(): Command {
  const command = adminCommand(
    "restart",
    "Restart the Core, the Gateway or both on the code and settings now on disk. Everyone stays connected.",
  )
    .addOption(
      new Option("--gateway", "Replace the Gateway, and not the Core.").conflicts("coreAddr"),
    )
    .addOption(
      new Option("--all", "Restart the Core, and then replace the Gateway.").conflicts([
        "gateway",
        "coreAddr",
      ]),
    );
  return command.action(async ({ gateway, all }: { gateway?: boolean; all?: boolean }) => {
    const { result, lines } = await (all ? restartAll : gateway ? restartGateway : restartCore)(
      command,
    );
    show(command, result, lines);
  });
}

/** The Core goes first, because an older Gateway works with a newer Core. */
async function restartAll(command: Command): Promise<Restarted> {
  if ((await ask(homeOf(command), "status"))?.isGatewayOnly) return replaceGateway(command);
  const core = await restartCore(command);
  // Said now, since it holds even if the rest fails.
  if (!wantsJson(command)) show(command, core.result, core.lines);
  const { result, lines } = await replaceGateway(command);
  return { result: { ...core.result, ...result }, lines };
}

async function restartCore(command: Command): Promise<Restarted> {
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
    return { result: { standby: true }, lines: ["A standby is taking over from this Core."] };
  }
  const release = releaseOf(after.version, before.version);
  return {
    result: after,
    lines: [`The Core is back on version ${release}, with ${counted(after.players, "player")}.`],
  };
}

async function restartGateway(command: Command): Promise<Restarted> {
  const { default: semver } = await import("semver");
  const [running, installed] = [(await statusIfAny(command))?.version, packageInfo().version];
  if (running && semver.lt(running, installed)) {
    throw new ExplainedError(
      `The Gateway was not replaced: it would be on version ${installed}, ahead of the Core's ${running}`,
      "Run holomush restart --all.",
    );
  }
  return replaceGateway(command);
}

async function replaceGateway(command: Command): Promise<Restarted> {
  const home = homeOf(command);
  const before = await ask(home, "status");
  if (!before) {
    // If the game is not running at all, this says so.
    await withCore(command, (admin) => admin.getStatus({}));
    throw new ExplainedError(
      "The Gateway was not replaced, and runs on as it was: it was started by the first release's holomush start, or alone as holomush gateway, and neither can hand over the ports",
      "At a quiet time, stop the game and run holomush start, or restart its service. That closes players' connections once.",
    );
  }
  note("Waiting for the new Gateway...");
  const { failure, addresses: urls, problems = [] } = (await ask(home, "replaceGateway")) ?? {};
  const after = await ask(home, "status");
  if (!after) throw new ExplainedError("The game stopped meanwhile", "See its log.");
  if (failure) throw new CommandError(`The Gateway was not replaced. ${failure}`);
  if (problems.length > 0) {
    throw new CommandError(`The new Gateway runs, and a port did not move. ${problems.join(" ")}`);
  }
  const { gateway, draining } = after;
  const release = releaseOf(gateway.version, before.gateway.version);
  return {
    result: { gateway: { ...gateway, urls }, draining },
    lines: [
      `The new Gateway is on version ${release}, at ${urls?.join(", ")}.`,
      "Browsers are moving to it. Telnet players stay on the old one until they leave.",
    ],
  };
}

function releaseOf(version = "unknown", before = version): string {
  return version === before ? version : `${version} (was ${before})`;
}
