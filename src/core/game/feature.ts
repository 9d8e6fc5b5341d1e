import type { Entity } from "../world/entity.ts";
import type { Command, CommandLine } from "./commands/command.ts";
import type { Game } from "./game.ts";
import type { Moment, Moments } from "./hooks.ts";
import type { Operation } from "./operation.ts";

/** A function for any of the `Moments`, which gets the game and then the moment's own arguments. */
export type FeatureHooks = {
  readonly [M in Moment]?: (game: Game, ...args: Parameters<Moments[M]>) => ReturnType<Moments[M]>;
};

/** A part of the game: its commands, and its hooks. */
export interface Feature extends FeatureHooks {
  readonly commands?: readonly Command[];
  readonly operations?: readonly Operation[];
  /** Takes a line before any command can. It is asked of every line, so it must be quick. */
  claimFirst?(game: Game, executor: Entity, line: string): CommandLine | undefined;
  /** Takes a line that starts with no command's name, such as a channel's alias. */
  claim?(game: Game, executor: Entity, line: string): CommandLine | undefined;
}
