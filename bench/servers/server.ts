export const PASSWORD = "bench-password";

export const playerName = (index: number): string => `P${index}`;

/** The game to set up. Player `i` stands in room `floor(i / roomSize)`. */
export interface Cast {
  readonly players: number;
  readonly roomSize: number;
}

/** The ways into a game. */
export interface Doors {
  /** One for each Gateway. Players are dealt out among them. */
  readonly telnetPorts: readonly number[];
  readonly webPort?: number;
  readonly api?: { readonly port: number; readonly certs: string };
}

/** A freshly started server, with its characters in their rooms and nobody connected. */
export interface Server extends Doors {
  /** All of its processes. */
  pids(): number[];
  stop(): Promise<void>;
}
