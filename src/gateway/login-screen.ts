import type { GameInfo } from "../protocol/gen/holomush/gateway/v1/gateway.js";

export interface LoginRequest {
  readonly kind: "connect" | "create" | "guest";
  readonly name: string;
  readonly password: string;
}

/** A request with an empty password needs a prompt for one. */
export type LoginLine = LoginRequest | { readonly kind: "quit" | "who" | "ignore" | "unknown" };

/** Phones curl quotes as they are typed. */
const LOGIN = /^(\S+)\s+(?:["“]([^"”]*)["”]|(\S+))\s*(.*)$/s;

/** Reads a line typed before login. `co` and `cr` are enough, and a name with spaces is in quotes. */
export function parseLoginLine(typed: string): LoginLine {
  const line = typed.trim();
  const whole = line.toLowerCase();
  if (whole === "" || whole === "idle") return { kind: "ignore" };
  if (whole === "quit" || whole === "who") return { kind: whole };

  const [, word = "", quoted, bare = "", password = ""] = LOGIN.exec(line) ?? [];
  const name = quoted ?? bare;
  const kind = (["connect", "create"] as const).find(
    (kind) => word.length >= 2 && kind.startsWith(word.toLowerCase()),
  );
  if (kind === "connect" && name.toLowerCase() === "guest")
    return { kind: "guest", name, password };
  return kind ? { kind, name, password } : { kind: "unknown" };
}

export function loginInstructions(game: GameInfo | undefined): string {
  return [
    'To play, type "connect <name> <password>".',
    game?.registrationOpen !== false && 'To make a character, type "create <name> <password>".',
    game?.guestsWelcome && 'To look around first, type "connect guest".',
  ]
    .filter(Boolean)
    .join("\n");
}

export function playerCount(game: GameInfo | undefined): string {
  const players = game?.players ?? 0;
  return players === 1
    ? "There is one player connected."
    : `There are ${players} players connected.`;
}
