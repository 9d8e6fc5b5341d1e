export const PASSWORD = "bench-password";

export const playerName = (index: number): string => `P${index}`;

/** The game to set up. Player `i` stands in room `floor(i / roomSize)`. */
export interface Cast {
  readonly players: number;
  readonly roomSize: number;
}

/** A freshly started server, with its characters in their rooms and nobody connected. */
export interface Server {
  /** One for each Gateway. Players are dealt out among them. */
  readonly telnetPorts: readonly number[];
  readonly webPort?: number;
  /** All of its processes. */
  pids(): number[];
  stop(): Promise<void>;
}
