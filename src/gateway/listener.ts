import type { Lobby } from "./lobby.ts";

/** An open port. */
export interface Listener {
  /** Its scheme and bound address, such as `telnet://localhost:4201`. */
  readonly url: string;
  /** Stops taking new connections. */
  close(): void;
}

/** Opens the ports that the settings ask for, or throws an `ExplainedError`. */
export type Listen = (lobby: Lobby) => Promise<Listener[]>;
