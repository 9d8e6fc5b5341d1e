import type { Block } from "../../protocol/blocks.ts";
import type { GameInfo } from "../../protocol/gen/holomush/gateway/v1/gateway.js";
import type { Role } from "./accounts/roles.ts";
import type { Command, Invocation } from "./commands/command.ts";
import type { Game } from "./game.ts";
import type { Entity } from "../world/entity.ts";

/** A part of the game: its commands, and what it does at the moments that the engine defines. */
export interface Feature {
  readonly commands?: readonly Command[];
  /** Takes a line that starts with no command's name, such as the name of an exit. */
  claim?(game: Game, actor: Entity, line: string): Invocation | undefined;
  /** Runs at every start, before anyone can play. */
  start?(game: Game): void;
  /** Throws a `Refusal` to stop a login or, with no `character`, a new account. */
  admit?(game: Game, address: string, character?: Entity): void;
  /** Throws a `Refusal` to stop a command. */
  permit?(game: Game, actor: Entity, command: Command): void;
  /** What Gateways should know before anyone logs in. It is read after every commit. */
  describeGame?(game: Game): Partial<GameInfo>;

  // These run inside a transaction.

  /** Adds to a new game, which so far has its start room and its wizard. */
  found?(game: Game, wizard: Entity): void;
  onCreate?(game: Game, character: Entity): void;
  /** The character has a new role. */
  onRoleChange?(game: Game, character: Entity, before: Role): void;
  /** The character is about to be deleted. Nothing may refer to it afterwards. */
  onDelete?(game: Game, character: Entity): void;
  /** What each new session is shown first. */
  greet?(game: Game, character: Entity): Block[];
  /** The character's first session has started. */
  onConnect?(game: Game, character: Entity): void;
  /** The character's last session has ended. It now listens only to its own stream. */
  onDisconnect?(game: Game, character: Entity): void;
}
