import type { Span } from "../../../platform/telemetry/span.ts";
import type { Block } from "../../../protocol/blocks.ts";
import type { Role } from "../accounts/roles.ts";
import type { Game } from "../game.ts";
import type { Session } from "../sessions/sessions.ts";
import type { Entity } from "../../world/entity.ts";

export interface Call {
  readonly game: Game;
  readonly session: Session;
  /** The character, as it was when this step of the command began. */
  readonly actor: Entity;
  /** What follows the command's name, trimmed. */
  readonly args: string;
  /** The `on` of `@channel/on`: one of the command's `switches`, or "". */
  readonly switch: string;
  /** The command's span, if it is being traced. */
  readonly span?: Span | undefined;
}

export interface Context extends Call {
  /** Answers the session that typed the command. Strings are styled text. */
  reply(...output: (string | Block)[]): void;
}

/** A command's name, permission, help and behaviour, all in one place. */
export interface Command<Prepared = unknown> {
  /** In lower case. Three letters or more of it will do, if no other command starts with them. */
  readonly name: string;
  /** These give way to an exit or a channel alias of the same name. */
  readonly aliases?: readonly string[];
  /** A sign that needs no space after it, such as `"` for `say`. */
  readonly sign?: string;
  /** Each switch, with what it does. */
  readonly switches?: Readonly<Record<string, string>>;
  /** The least role that may use it. */
  readonly role: Role;
  /** It shows the character's own words to others, so a muted character may not use it. */
  readonly speech?: boolean;
  /** Its arguments include a password. They go into no log, span, event or audit entry. */
  readonly secret?: boolean;
  /** It leaves the idle time alone. */
  readonly passive?: boolean;
  readonly help: Help;
  /** Does any waiting, which delays only this session. It must change nothing. */
  prepare?(call: Call): Promise<Prepared>;
  /** Takes effect at once, and whole or not at all. Throw a `Refusal` to say no. */
  run(context: Context, prepared: Prepared): void;
}

export interface Help {
  /** The heading that it is listed under, such as "Talking". */
  readonly topic: string;
  /** One line for each form. */
  readonly usage: readonly string[];
  /** One sentence. */
  readonly summary: string;
  readonly details?: string;
  readonly example?: string;
}

/** A command, and what it was given. */
export interface Invocation {
  readonly command: Command;
  readonly args: string;
  readonly switch?: string;
}

/** Infers what `run` gets from what `prepare` gives. */
export function defineCommand<Prepared = undefined>(command: Command<Prepared>): Command {
  return command as Command;
}

/** Splits `left=right` at the first `=`. With no `=`, `right` is `undefined`. */
export function splitAtEquals(args: string): [left: string, right: string | undefined] {
  const at = args.indexOf("=");
  return at < 0 ? [args, undefined] : [args.slice(0, at).trim(), args.slice(at + 1).trim()];
}
