import { once } from "node:events";
import { isDeepStrictEqual } from "node:util";
import { Command } from "commander";
import type { RunningGateway } from "../gateway/gateway.ts";
import { formatAddress } from "../platform/address.ts";
import { ExplainedError } from "../platform/errors.ts";
import { collectGarbageEarly, releaseMemoryWhenIdle } from "../platform/heap.ts";
import { packageInfo } from "../platform/home.ts";
import { ListeningSockets } from "../platform/listening-sockets.ts";
import { createLogger } from "../platform/log.ts";
import { GATEWAY_SETTINGS, type GatewaySettings } from "../platform/settings/index.ts";
import { startTelemetry } from "../platform/telemetry/telemetry.ts";
import { askedToDrain, depositPorts, readHandover } from "./supervisor/handover.ts";
import { report, stopOnSignal } from "./support/lifecycle.ts";
import { gatewaySettingsOf, homeOf, withSettings } from "./support/options.ts";

/** How long a replacement tries to reach the Core. */
const LINK_TIMEOUT_MS = 10_000;

export function gatewayCommand(): Command {
  const command = new Command("gateway").description(
    "Run a Gateway alone: the players' connections.",
  );
  return withSettings(command, GATEWAY_SETTINGS.shape).action(() => runGateway(command));
}

async function runGateway(command: Command): Promise<void> {
  collectGarbageEarly();
  releaseMemoryWhenIdle();
  const replaced = askedToDrain();
  const { ports, isReplacement, ownCore } = readHandover();
  const settings = withOwnCore(gatewaySettingsOf(command), ownCore);
  const log = createLogger("gateway", settings);
  const sockets = new ListeningSockets(ports);
  const telemetry = await startTelemetry("gateway", settings, log, sockets.listen);
  const { startGateway } = await import("../gateway/gateway.ts");
  const gateway = await startGateway(homeOf(command), settings, log, telemetry, sockets.listen);

  let hasSuccessor = false;
  const exit = stopOnSignal(async () => {
    // With `holomush start` gone, so is the successor.
    await (hasSuccessor && process.connected ? gateway.dismiss() : gateway.stop());
    await telemetry.stop();
  });
  gateway.lobby.link.connection.on("batch", ({ game }) => {
    if (!game?.stopped) return;
    log.info("An admin has stopped the game.");
    hasSuccessor = false;
    void report({ isGameStopped: true });
    exit();
  });

  if (isReplacement) await reachCore(gateway, settings);
  const { version } = packageInfo();
  await report({ isTakingOver: true, version, maxDraining: settings.max_draining_gateways });
  const problems = await sockets.takeOver();
  for (const problem of problems) log.error(problem);
  await depositPorts(sockets);
  log.info({ urls: gateway.urls, pid: process.pid }, "The Gateway is ready.");
  await report({ addresses: gateway.urls, problems });

  void replaced.then(async () => {
    hasSuccessor = true;
    sockets.close();
    log.info({ pid: process.pid }, "A new Gateway has the ports. This one is draining.");
    await gateway.drain((connections) => void report({ connections }));
    exit();
  });
}

/** Under `holomush start`, the default Core is the one that was started with it. */
function withOwnCore(settings: GatewaySettings, ownCore: string | undefined): GatewaySettings {
  const { core_addr } = GATEWAY_SETTINGS.shape;
  const isDefault = isDeepStrictEqual(settings.core_addr, core_addr.parse(undefined));
  return isDefault ? { ...settings, core_addr: core_addr.parse(ownCore) } : settings;
}

async function reachCore({ lobby }: RunningGateway, settings: GatewaySettings): Promise<void> {
  const { connection } = lobby.link;
  if (connection.isUp) return;
  await once(connection, "up", { signal: AbortSignal.timeout(LINK_TIMEOUT_MS) }).catch(() => {
    throw new ExplainedError(
      `It cannot reach the Core at ${settings.core_addr.map(formatAddress).join(" or ")}`,
      "Check core_addr and game_id in gateway.yaml. The log has the cause.",
    );
  });
}
