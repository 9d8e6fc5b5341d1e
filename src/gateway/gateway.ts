import type { Home } from "../platform/home.ts";
import type { Logger } from "../platform/log.ts";
import type { GatewaySettings } from "../platform/settings/index.ts";
import { CoreConnection } from "./link/connection.ts";
import { Link } from "./link/link.ts";
import { Lobby } from "./lobby.ts";
import { Ports } from "./ports/ports.ts";
import { listenForTelnet } from "./telnet/server.ts";
import { listenForWeb } from "./web/server.ts";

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
): Promise<RunningGateway> {
  const link = new Link(new CoreConnection(home.certs, settings, log));
  const lobby = new Lobby(link, settings, log);
  const ports = new Ports(home.config, settings, log);
  const listeners = [
    ...(await listenForTelnet(lobby, ports)),
    ...(await listenForWeb(lobby, ports)),
  ];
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
