import type { Home } from "../platform/home.ts";
import type { Logger } from "../platform/log.ts";
import type { GatewaySettings } from "../platform/settings/index.ts";
import type { Telemetry } from "../platform/telemetry/telemetry.ts";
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

export interface RunningGateway {
  readonly lobby: Lobby;
  /** Where players can connect. */
  readonly urls: readonly string[];
  stop(): Promise<void>;
}

/** Takes players at once, whether or not the Core is there yet. */
export async function startGateway(
  home: Home,
  settings: GatewaySettings,
  log: Logger,
  telemetry: Telemetry,
): Promise<RunningGateway> {
  const monitor = Monitor.ifWanted(telemetry, log);
  const link = new Link(new CoreConnection(home.certs, settings, log, monitor));
  keepCertificateRenewed(link.connection, home.certs, log);
  const lobby = new Lobby(link, settings, log);
  const ports = new Ports(home.config, settings, log);
  const listeners = [
    ...(await listenForTelnet(lobby, ports)),
    ...(await listenForWeb(lobby, ports)),
  ];
  telemetry.unready = () => UNREADY[link.state];
  const { metrics } = telemetry;
  metrics?.read("gateway_connections", "Open connections.", () => lobby.connections);
  metrics?.read("gateway_sessions", "Connections that have logged in.", () => link.sessionCount);
  metrics?.read("gateway_commands_in_flight", "Commands sent and unanswered.", () => link.inFlight);
  return {
    lobby,
    urls: listeners.map(({ url }) => url),
    async stop() {
      for (const listener of listeners) listener.close();
      lobby.closeAll("The game is shutting down. Goodbye.");
      await link.close();
    },
  };
}
