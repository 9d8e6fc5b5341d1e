import { setTimeout as sleep } from "node:timers/promises";
import type { Listen } from "../platform/address.ts";
import type { Home } from "../platform/home.ts";
import type { Logger } from "../platform/log.ts";
import type { GatewaySettings } from "../platform/settings/index.ts";
import type { Telemetry } from "../platform/telemetry/telemetry.ts";
import { drain } from "./drain.ts";
import { CoreConnection } from "./link/connection.ts";
import { Link } from "./link/link.ts";
import { Monitor } from "./link/monitor.ts";
import { keepCertificateRenewed } from "./link/renewal.ts";
import { Lobby } from "./lobby.ts";
import { Ports } from "./ports/ports.ts";
import { listenForTelnet } from "./telnet/server.ts";
import type { CoreState } from "./terminal.ts";
import { listenForWeb } from "./websocket/server.ts";

const UNREADY: Record<CoreState, string | undefined> = {
  away: "the Core is away",
  paused: "the game cannot be saved",
  ready: undefined,
};

/** How long players who must reconnect wait for the answers to their last commands. */
const LAST_ANSWERS_MS = 2000;

export interface RunningGateway {
  readonly lobby: Lobby;
  /** Where players can connect. */
  readonly urls: readonly string[];
  /** Once another Gateway has the ports, waits until everyone has left this one. */
  drain(onCount: (connections: number) => void): Promise<void>;
  /** Stops, and tells the players that the game goes on without it. */
  dismiss(): Promise<void>;
  stop(): Promise<void>;
}

/** Takes players at once, whether or not the Core is there yet. */
export async function startGateway(
  home: Home,
  settings: GatewaySettings,
  log: Logger,
  telemetry: Telemetry,
  listen: Listen,
): Promise<RunningGateway> {
  const monitor = Monitor.ifWanted(telemetry, log);
  const link = new Link(new CoreConnection(home.certs, settings, log, monitor));
  keepCertificateRenewed(link.connection, home.certs, log);
  const lobby = new Lobby(link, settings, log);
  const ports = new Ports(home.config, settings, log, listen);
  const listeners = [
    ...(await listenForTelnet(lobby, ports)),
    ...(await listenForWeb(lobby, ports)),
  ];
  telemetry.unready = () => UNREADY[link.state];
  const { metrics } = telemetry;
  metrics?.read("gateway_connections", "Open connections.", () => lobby.connections);
  metrics?.read("gateway_sessions", "Connections that have logged in.", () => link.sessionCount);
  metrics?.read("gateway_commands_in_flight", "Commands sent and unanswered.", () => link.inFlight);
  const stop = async (farewell: string): Promise<void> => {
    for (const listener of listeners) listener.close();
    lobby.closeAll(farewell);
    await link.close();
  };
  return {
    lobby,
    urls: listeners.map(({ url }) => url),
    drain: (onCount) => drain(lobby, ports, onCount),
    async dismiss() {
      const endMs = performance.now() + LAST_ANSWERS_MS;
      while (link.inFlight > 0 && performance.now() < endMs) await sleep(1);
      await stop(
        "The game has been upgraded, and this connection must close. Please reconnect: you will be shown what you missed.",
      );
    },
    stop: () => stop("The game is shutting down. Goodbye."),
  };
}
