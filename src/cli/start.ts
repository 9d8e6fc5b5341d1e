import { once } from "node:events";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Command } from "commander";
import { formatAddress } from "../platform/address.ts";
import { forgetRestarter, noteRestarter, reachable } from "../platform/core-address.ts";
import { createLogger, type Logger } from "../platform/log.ts";
import { CORE_SETTINGS, GATEWAY_SETTINGS } from "../platform/settings/index.ts";
import { variableOf } from "../platform/settings/load.ts";
import { relayStatus } from "../platform/telemetry/relay.ts";
import { type Control, serveControl } from "./supervisor/control.ts";
import { Gateways } from "./supervisor/gateways.ts";
import { Supervised } from "./supervisor/supervised.ts";
import { CommandError } from "./support/command-error.ts";
import { type Report, stopOnSignal } from "./support/lifecycle.ts";
import {
  coreSettingsOf,
  flagsOf,
  gatewaySettingsOf,
  homeOf,
  withSettings,
} from "./support/options.ts";

export function startCommand(): Command {
  const command = new Command("start")
    .description("Run a game: the Core and a Gateway, each restarted if it dies.")
    .option("--gateway-only", "Run no Core, on a machine that is only a Gateway.");
  return withSettings(command, { ...CORE_SETTINGS.shape, ...GATEWAY_SETTINGS.shape }).action(
    ({ gatewayOnly }: { gatewayOnly?: boolean }) =>
      gatewayOnly ? startGatewayOnly(command) : start(command),
  );
}

async function start(command: Command): Promise<void> {
  const log = createLogger("start", coreSettingsOf(command));
  const home = homeOf(command);
  const { grpc_addr } = coreSettingsOf(command);
  const { core_addr } = gatewaySettingsOf(command);
  const core = new Supervised("core", variablesOf(command), log);
  const gateway = newGateways(command, log);
  await relayStatus({ core, gateway }, [coreSettingsOf(command), gatewaySettingsOf(command)], log);
  const stop = async (): Promise<void> => {
    core.release();
    await gateway.stop();
    await core.stop();
    forgetRestarter(home);
  };
  const exit = stopOnSignal(stop);
  core.on("gameStopped", () => exit());
  gateway.on("gameStopped", () => exit());
  core.on("died", () => noteRestarter(home, log)).on("ready", () => forgetRestarter(home));
  process.on("SIGHUP", () => core.signal("SIGHUP"));

  // The Core keeps the port that it was given, even if that was "any".
  core.on("ready", ([address = ""]) => {
    core.env.HOLOMUSH_GRPC_ADDR = address;
    gateway.ownCore = reachable(address);
  });
  const startGateway = async (): Promise<Report> => {
    const isOwn = isDeepStrictEqual(core_addr, GATEWAY_SETTINGS.shape.core_addr.parse(undefined));
    if (grpc_addr.port) gateway.ownCore = reachable(formatAddress(grpc_addr));
    else if (isOwn) await once(core, "ready");
    return gateway.start();
  };
  const [coreStarting, gatewayStarting] = [core.start(), startGateway()];
  // If both fail, as when the game is running already, the Core's reason is the one to give.
  const { isStandby } = await started(coreStarting, stop);
  const { addresses = [] } = await started(gatewayStarting, stop);
  await serveControl(home, controlOf(gateway, false), log);
  if (isStandby && core_addr.length === 1)
    log.info("Players reach the leading Core only if core_addr lists it.");
  console.log(howToConnect(addresses, join(home.config, "gateway.yaml")));
}

async function startGatewayOnly(command: Command): Promise<void> {
  const [home, settings] = [homeOf(command), gatewaySettingsOf(command)];
  const log = createLogger("start", settings);
  const gateway = newGateways(command, log);
  const stop = (): Promise<void> => gateway.stop();
  const exit = stopOnSignal(stop);
  gateway.on("gameStopped", () => exit());
  // It has no plugins to read again, and must not die of the signal.
  process.on("SIGHUP", () => {});
  const { addresses = [] } = await started(gateway.start(), stop);
  await serveControl(home, controlOf(gateway, true), log);
  console.log(howToConnect(addresses, join(home.config, "gateway.yaml")));
}

/** Flags reach both processes as variables, which each ignores unless they are its own. */
function variablesOf(command: Command): NodeJS.ProcessEnv {
  return Object.fromEntries(
    Object.entries(flagsOf(command)).map(([key, value]) => [variableOf(key), String(value)]),
  );
}

function newGateways(command: Command, log: Logger): Gateways {
  return new Gateways({ ...variablesOf(command), HOLOMUSH_ADMIN_PASSWORD: "" }, log);
}

function controlOf(gateways: Gateways, isGatewayOnly: boolean): Control {
  return {
    status: async () => ({ ...gateways.status, isGatewayOnly }),
    replaceGateway: () => gateways.replace(),
  };
}

/** If a process fails to start, stops the rest and throws its reason. */
async function started(starting: Promise<Report>, stop: () => Promise<void>): Promise<Report> {
  const outcome = await starting;
  if (outcome.failure === undefined) return outcome;
  await stop();
  throw new CommandError(outcome.failure);
}

function howToConnect(urls: readonly string[], configFile: string): string {
  const ways = urls.map(reachable).map((url) => {
    const [, host, port] = /^telnet:\/\/\[?(.*?)\]?:(\d+)$/.exec(url) ?? [];
    return host
      ? `  In a MUD client or a terminal:  telnet ${host} ${port}`
      : `  ${url.startsWith("http") ? "In a browser:                 " : "In a MUD client, with TLS:    "}  ${url}`;
  });
  const isPrivate = urls.every((url) => /\/\/(localhost|127\.[\d.]+|\[::1\]):/.test(url));
  const opening = [
    "",
    `Only this machine can connect. To open the game to others, put these lines in ${configFile} and run holomush restart --gateway:`,
    "  telnet_addr: 0.0.0.0:4201",
    "  web_addr: 0.0.0.0:4202",
  ];
  return [
    "",
    "The game is running. Ctrl-C stops it.",
    ...ways,
    ...(isPrivate ? opening : []),
    "",
  ].join("\n");
}
