import type { Lobby } from "./lobby.ts";
import type { Listener, Ports } from "./ports/ports.ts";

export type { Listener };

/** Opens the ports that the settings ask for, or throws an `ExplainedError`. */
export type Listen = (lobby: Lobby, ports: Ports) => Promise<Listener[]>;
