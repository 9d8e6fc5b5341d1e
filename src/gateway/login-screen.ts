import { splitFirstWord, unquote } from "../protocol/arguments.ts";
import type { GameInfo } from "../protocol/gen/holomush/gateway/v1/gateway.js";

export interface LoginRequest {
  readonly kind: "connect" | "create" | "guest";
  readonly name: string;
  readonly password: string;
  /** Why the player may have meant something else. */
  readonly doubt?: "bare lines" | "spaced password";
  /** The version of the game's terms that the player has agreed to. */
  readonly acceptedTerms?: number | undefined;
}

/** A request with an empty password needs a prompt for one. */
export type LoginLine =
  | LoginRequest
  | { readonly kind: "forgot"; readonly name: string }
  | { readonly kind: "quit" | "who" | "ignore" | "unknown" };

/** What clients send to keep a connection open. */
const KEEP_ALIVE = /^(?:idle|@@(?:\s.*)?|)$/is;
/** What clients and newcomers open with. It is neither a name nor a password. */
const GREETING =
  /^(?:#\$#|(?:puebloclient|screenwidth|screenheight)\s|(?:info|help|look|l|hello|hi|connect|create|forgot)$)/i;
const COULD_BE_NAME = /^\p{L}[\p{L}\p{M}\p{N} '’._·・-]{0,59}$/u;
/** So stray lines use up little of an address's login attempts. */
const MAX_BARE_LOGINS = 3;

/** Reads the lines that one connection types before it logs in. */
export class LoginReader {
  /** The last line, if it was no command and could be a name. */
  #bareName: string | undefined;
  #bareLogins = 0;

  /**
   * `co` and `cr` are enough, and a name with spaces is in quotes. Two lines that are no commands are
   * tried as a name and its password, which is how Mudlet sends a saved login.
   */
  read(typed: string): LoginLine {
    const line = typed.trim();
    if (KEEP_ALIVE.test(line)) return { kind: "ignore" };
    if (GREETING.test(line)) return { kind: "unknown" };
    const name = this.#bareName;
    const command = parseCommand(line);
    this.#bareName = !command && COULD_BE_NAME.test(line) ? line : undefined;
    if (command) return command;
    if (name === undefined || ++this.#bareLogins > MAX_BARE_LOGINS) return { kind: "unknown" };
    return { kind: "connect", name, password: line, doubt: "bare lines" };
  }
}

function parseCommand(line: string): LoginLine | undefined {
  const whole = line.toLowerCase();
  if (whole === "quit" || whole === "who") return { kind: whole };
  const [, word = "", rest = ""] = /^(\S{2,})\s+(.*)$/s.exec(line) ?? [];
  if (word.toLowerCase() === "forgot") return { kind: "forgot", name: unquote(rest) };
  const kind = (["connect", "create"] as const).find(
    (kind) => word && kind.startsWith(word.toLowerCase()),
  );
  if (!kind) return undefined;
  // The password may follow the closing quote with no space.
  const [name, password] = splitFirstWord(rest.replace(/^["“][^"”]*["”]/, "$& "));
  if (kind === "connect" && name.toLowerCase() === "guest")
    return { kind: "guest", name, password };
  const isDoubtful = /\s/.test(password) && rest.startsWith(name);
  return { kind, name, password, ...(isDoubtful && { doubt: "spaced password" }) };
}

/** What to say once a login has been tried. It never repeats any of the password. */
export function loginOutcome(
  { kind, name, doubt }: LoginRequest,
  refusal: string | undefined,
  game: GameInfo | undefined,
): string | undefined {
  if (doubt === "bare lines") {
    return refusal && `If that was a name and its password: ${refusal}\n${loginInstructions(game)}`;
  }
  if (doubt !== "spaced password") return refusal;
  if (refusal) {
    return `${refusal}\nA name with a space goes in quotes, as in: ${kind} "Mary Jane" <password>`;
  }
  return kind === "create"
    ? `Your name is ${name}, and your password has a space in it: it is all that you typed after the name. If you meant a longer name, change them with "@name me=<name>" and "@password <old>=<new>".`
    : undefined;
}

export const TERMS_QUESTION = 'Type "accept" to agree to these terms, or "decline" to go back.';

/** `undefined` if the line is no answer, such as one that a client sends by itself. */
export function answerToTerms(typed: string): "accept" | "decline" | undefined {
  if (/^\s*(?:accept|agree|yes|y)\s*$/i.test(typed)) return "accept";
  return /^\s*(?:decline|quit|no|n)\s*$/i.test(typed) ? "decline" : undefined;
}

export function loginInstructions(game: GameInfo | undefined): string {
  return [
    'To play, type "connect <name> <password>".',
    game?.registrationOpen !== false && 'To make a character, type "create <name> <password>".',
    game?.guestsWelcome && 'To look around first, type "connect guest".',
    'If you have lost your password, type "forgot <name>".',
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
