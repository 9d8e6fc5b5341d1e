import { Command } from "commander";
import type { Ending } from "../core/service/admin/shutdown.ts";
import type { RunningCore } from "../core/service/core.ts";
import { formatAddress } from "../platform/address.ts";
import { messageOf } from "../platform/errors.ts";
import { collectGarbageEarly, releaseMemoryWhenIdle } from "../platform/heap.ts";
import { createLogger, type Logger } from "../platform/log.ts";
import { CORE_SETTINGS } from "../platform/settings/index.ts";
import { startTelemetry } from "../platform/telemetry/telemetry.ts";
import { isSupervised, RESTART_EXIT_CODE, report, stopOnSignal } from "./support/lifecycle.ts";
import { coreSettingsOf, homeOf, withSettings } from "./support/options.ts";
import { runSelf } from "./support/self.ts";

const CHECK_TIMEOUT_MS = 45_000;

export function coreCommand(): Command {
  const command = new Command("core")
    .description("Run the Core alone: the world, the store and the plugins.")
    .option(
      "--check",
      "Only check that the settings are valid, the code loads and the database opens.",
    );
  return withSettings(command, CORE_SETTINGS.shape).action(({ check }: { check?: boolean }) =>
    check ? checkCore(command) : runCore(command),
  );
}

async function checkCore(command: Command): Promise<void> {
  const [home, settings] = [homeOf(command), coreSettingsOf(command)];
  await (await import("../core/service/core.ts")).checkStore(home, settings);
  console.log("A Core could start with these settings.");
}

async function runCore(command: Command): Promise<void> {
  collectGarbageEarly();
  releaseMemoryWhenIdle();
  const settings = coreSettingsOf(command);
  const log = createLogger("core", settings);
  const telemetry = await startTelemetry("core", settings, log);
  let core: RunningCore | undefined;
  // A Core that is still loading, or is a standby, has nothing to save.
  const exit = stopOnSignal(async () => {
    await core?.stop();
    await telemetry.stop();
  });
  process.on("SIGHUP", () => core && refreshPlugins(core, command, log));
  const end = (ending: Ending): void => {
    log.info(ending === "stop" ? "An admin has stopped the game." : "Restarting the Core.");
    if (ending === "stop") void report({ isGameStopped: true });
    exit(ending === "stop" ? 0 : RESTART_EXIT_CODE);
  };

  const { startCore } = await import("../core/service/core.ts");
  core = await startCore({
    home: homeOf(command),
    settings,
    log,
    telemetry,
    lifecycle: { obstacleToRestart, end },
    backUp: (file, signal) => backUp(command, file, signal),
    adminPassword: process.env.HOLOMUSH_ADMIN_PASSWORD,
    onPasswordGenerated: (password) =>
      console.log(
        `\nA new game! Keep this line, which is shown only once, and type it to log in:\n\n    connect Wizard ${password}\n`,
      ),
    onStandby: () => void report({ isStandby: true }),
  });
  if (!core) return end("stop");
  const address = formatAddress(core.address);
  log.info({ address, pid: process.pid }, "The Core is ready.");
  await report({ addresses: [address] });
}

function refreshPlugins({ plugins }: RunningCore, command: Command, log: Logger): void {
  log.info("Reading the plugins and their settings again.");
  try {
    void plugins.refresh(coreSettingsOf(command).plugins);
  } catch (error) {
    log.error(`The settings stay as they were. ${messageOf(error)}`);
    void plugins.refresh();
  }
}

async function obstacleToRestart(): Promise<string | undefined> {
  if (process.stderr.isTTY && !isSupervised()) {
    return "It was started by hand, so nothing would start it again. Use holomush start, or a service manager.";
  }
  const signal = AbortSignal.timeout(CHECK_TIMEOUT_MS);
  const complaint = await runSelf([...process.argv.slice(2), "--check"], { signal });
  return complaint && `A new one would not start: ${complaint}`;
}

async function backUp(command: Command, file: string, signal: AbortSignal): Promise<void> {
  const { home } = command.opts<{ home?: string }>();
  const args = ["backup", file, ...(home ? ["--home", home] : [])];
  const complaint = await runSelf(args, { signal, inBackground: true });
  if (complaint) throw new Error(complaint);
}
