import { once } from "node:events";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { Command } from "commander";
import { formatAddress } from "../platform/address.ts";
import { forgetRestarter, noteRestarter, reachable } from "../platform/core-address.ts";
import { createLogger } from "../platform/log.ts";
import { CORE_SETTINGS, GATEWAY_SETTINGS } from "../platform/settings/index.ts";
import { variableOf } from "../platform/settings/load.ts";
import { relayStatus } from "../platform/telemetry/relay.ts";
import { CommandError } from "./support/command-error.ts";
import { type Report, stopOnSignal } from "./support/lifecycle.ts";
import {
  coreSettingsOf,
  flagsOf,
  gatewaySettingsOf,
  homeOf,
  withSettings,
} from "./support/options.ts";
import { Supervised } from "./support/supervised.ts";

export function startCommand(): Command {
  const command = new Command("start").description(
    "Run a game: the Core and a Gateway, each restarted if it dies.",
  );
  return withSettings(command, { ...CORE_SETTINGS.shape, ...GATEWAY_SETTINGS.shape }).action(() =>
    start(command),
  );
}

async function start(command: Command): Promise<void> {
  const log = createLogger("start", coreSettingsOf(command));
  const home = homeOf(command);
  const { grpc_addr } = coreSettingsOf(command);
  const { core_addr } = gatewaySettingsOf(command);
  // Flags reach both processes as variables, which each ignores unless they are its own.
  const env = Object.fromEntries(
    Object.entries(flagsOf(command)).map(([key, value]) => [variableOf(key), String(value)]),
  );
  const core = new Supervised("core", { ...env }, log);
  const gateway = new Supervised("gateway", { ...env, HOLOMUSH_ADMIN_PASSWORD: "" }, log);
  await relayStatus({ core, gateway }, [coreSettingsOf(command), gatewaySettingsOf(command)], log);
  const stop = async (): Promise<void> => {
    core.release();
    await gateway.stop();
    await core.stop();
    forgetRestarter(home);
  };
  const exit = stopOnSignal(stop);
  for (const child of [core, gateway]) child.on("gameStopped", () => exit());
  core.on("died", () => noteRestarter(home, log)).on("ready", () => forgetRestarter(home));
  process.on("SIGHUP", () => core.signal("SIGHUP"));
  const started = async (starting: Promise<Report>): Promise<Report> => {
    const outcome = await starting;
    if (outcome.failure === undefined) return outcome;
    await stop();
    throw new CommandError(outcome.failure);
  };

  // The Core keeps the port that it was given, even if that was "any".
  core.on("ready", ([address]) => Object.assign(core.env, { HOLOMUSH_GRPC_ADDR: address }));
  const startGateway = async (): Promise<Report> => {
    if (isDeepStrictEqual(core_addr, GATEWAY_SETTINGS.shape.core_addr.parse(undefined))) {
      const address = grpc_addr.port ? formatAddress(grpc_addr) : (await once(core, "ready"))[0][0];
      gateway.env.HOLOMUSH_CORE_ADDR = reachable(address);
    }
    return gateway.start();
  };
  const [coreStarting, gatewayStarting] = [core.start(), startGateway()];
  // If both fail, as when the game is running already, the Core's reason is the one to give.
  const { isStandby } = await started(coreStarting);
  const { addresses = [] } = await started(gatewayStarting);
  if (isStandby && core_addr.length === 1)
    log.info("Players reach the leading Core only if core_addr lists it.");
  console.log(howToConnect(addresses, join(home.config, "gateway.yaml")));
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
    `Only this machine can connect. To open the game to others, put these lines in ${configFile} and start it again:`,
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
