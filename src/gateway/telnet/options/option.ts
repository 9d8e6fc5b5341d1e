import type { Lobby } from "../../lobby.ts";
import type { Output } from "../../output.ts";
import type { Claims } from "../profile.ts";
import type { Wire } from "../wire.ts";

export interface TelnetOption {
  readonly code: number;
  /** Who performs it: the server says WILL, or asks the client with DO. */
  readonly side: "server" | "client";
  /** It is not among the first offers, and a client that asks for it is refused. */
  readonly onlyWhenWeAsk?: boolean;
  onEnable?(client: Client): void;
  onDisable?(client: Client): void;
  /** A subnegotiation that arrived while the option was on. */
  onMessage?(client: Client, payload: Buffer): void;
}

/** A connection, as its options see it. */
export interface Client {
  readonly lobby: Lobby;
  readonly wire: Wire;
  readonly claims: Claims;
  readonly sideband: Sideband | undefined;
  learn(claims: Claims): void;
  setSideband(sideband: Sideband | undefined): void;
}

/** Data for the client's scripts, sent beside the text. */
export interface Sideband {
  /** The views that it needs. */
  readonly views: readonly string[];
  onView(name: string, json: string): void;
  onOutput(output: Output): void;
  onMessage(payload: Buffer): void;
}
