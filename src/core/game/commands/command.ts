import type { Span } from "../../../platform/telemetry/span.ts";
import type { Block } from "../../../protocol/blocks.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Acting } from "../../world/acting.ts";
import type { Entity } from "../../world/entity.ts";
import type { Game } from "../game.ts";
import type { Session } from "../sessions/sessions.ts";
import type { Declaration } from "./declaration.ts";

export interface Call extends Acting {
  readonly game: Game;
  /** Reads another line, for a command that runs one. */
  readonly resolve: Resolver;
  /** The session in which the executor typed the command, if it did. */
  readonly session: Session | undefined;
  /** What follows the command's name, trimmed. */
  readonly args: string;
  /** The `on` of `@channel/on`: one of the command's `switches`, or "". */
  readonly switch: string;
  /** The command's span, if it is being traced. */
  readonly span?: Span | undefined;
}

export interface Context extends Call {
  /** Answers whoever gave the command. Strings are styled text. */
  reply(...output: (string | Block)[]): void;
}

/** A command's name, permission, help and behaviour, all in one place. */
export interface Command<Prepared = unknown> extends Declaration {
  /** Does any waiting, which delays only this session. It must change nothing. */
  prepare?(call: Call): Promise<Prepared>;
  /** Takes effect at once, and whole or not at all. Throw a `Refusal` to say no. */
  run(context: Context, prepared: Prepared): void;
}

/** A command, and what it was given. */
export interface CommandLine {
  readonly command: Command;
  readonly args: string;
  readonly switch?: string;
}

/** Works out what a line asks of an executor, or gives `undefined` if it asks for nothing. */
export type Resolver = (executor: Entity, typed: string) => CommandLine | undefined;

/** Infers what `run` gets from what `prepare` gives. */
export function defineCommand<Prepared = undefined>(command: Command<Prepared>): Command {
  return command as Command;
}

/** For what a character must type itself, and cannot be forced to do. */
export function sessionOf({ session }: Call): Session {
  if (!session) throw new Refusal("That command works only when it is typed.");
  return session;
}

export { splitAtEquals } from "../../../protocol/arguments.ts";
