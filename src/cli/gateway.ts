import { Command } from "commander";
import { collectGarbageEarly } from "../platform/heap.ts";
import { createLogger } from "../platform/log.ts";
import { GATEWAY_SETTINGS } from "../platform/settings/index.ts";
import { startTelemetry } from "../platform/telemetry/telemetry.ts";
import { report, stopOnSignal } from "./support/lifecycle.ts";
import { gatewaySettingsOf, homeOf, withSettings } from "./support/options.ts";

export function gatewayCommand(): Command {
  const command = new Command("gateway").description(
    "Run a Gateway alone: the players' connections.",
  );
  return withSettings(command, GATEWAY_SETTINGS.shape).action(async () => {
    collectGarbageEarly();
    const settings = gatewaySettingsOf(command);
    const log = createLogger("gateway", settings);
    const telemetry = await startTelemetry("gateway", settings, log);
    const { startGateway } = await import("../gateway/gateway.ts");
    const gateway = await startGateway(homeOf(command), settings, log, telemetry);
    const exit = stopOnSignal(() => gateway.stop().then(telemetry.stop));
    gateway.lobby.link.connection.on("batch", ({ game }) => {
      if (!game?.stopped) return;
      log.info("An admin has stopped the game.");
      void report({ isGameStopped: true });
      exit();
    });
    log.info({ urls: gateway.urls, pid: process.pid }, "The Gateway is ready.");
    await report({ addresses: gateway.urls });
  });
}
