import { Command } from "commander";
import { formatAddress } from "../platform/address.ts";
import { messageOf } from "../platform/errors.ts";
import { createLogger } from "../platform/log.ts";
import { CORE_SETTINGS } from "../platform/settings/index.ts";
import { startTelemetry } from "../platform/telemetry/telemetry.ts";
import { announceReady, stopOnSignal } from "./support/lifecycle.ts";
import { coreSettingsOf, homeOf, withSettings } from "./support/options.ts";

export function coreCommand(): Command {
  const command = new Command("core").description(
    "Run the Core alone: the world, the store and the plugins.",
  );
  return withSettings(command, CORE_SETTINGS.shape).action(async () => {
    const settings = coreSettingsOf(command);
    const log = createLogger("core", settings);
    const telemetry = await startTelemetry("core", settings, log);
    const { startCore } = await import("../core/core.ts");
    const core = await startCore({
      home: homeOf(command),
      settings,
      log,
      telemetry,
      adminPassword: process.env.HOLOMUSH_ADMIN_PASSWORD,
      onPasswordGenerated: (password) =>
        console.log(
          `\nA new game! Keep this line, which is shown only once, and type it to log in:\n\n    connect Wizard ${password}\n`,
        ),
    });
    stopOnSignal(() => core.stop().then(telemetry.stop));
    process.on("SIGHUP", () => {
      log.info("Reading the plugins and their settings again.");
      try {
        void core.plugins.refresh(coreSettingsOf(command).plugins);
      } catch (error) {
        log.error(`The settings stay as they were. ${messageOf(error)}`);
        void core.plugins.refresh();
      }
    });
    const address = formatAddress(core.address);
    log.info({ address, pid: process.pid }, "The Core is ready.");
    announceReady({ addresses: [address] });
  });
}
