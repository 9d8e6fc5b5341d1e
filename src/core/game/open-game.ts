import type { Snapshot } from "../store/store.ts";
import type { Command } from "./commands/command.ts";
import { Dispatcher } from "./commands/dispatcher.ts";
import { CommandRegistry } from "./commands/registry.ts";
import { resolveLine } from "./commands/resolve.ts";
import type { Feature, FeatureHooks } from "./feature.ts";
import { Game, type GameParts } from "./game.ts";
import type { Moment } from "./hooks.ts";

export interface GameOptions extends Omit<GameParts, "commands"> {
  readonly features: readonly Feature[];
}

/** A game, and what runs commands in it. */
export interface OpenGame {
  readonly game: Game;
  readonly commands: CommandRegistry<Command>;
  readonly dispatcher: Dispatcher;
}

/** Loads a game with its features. The caller runs the `start` hooks once the game is founded. */
export function openGame({ features, ...parts }: GameOptions, snapshot: Snapshot): OpenGame {
  const commands = new CommandRegistry<Command>();
  const game = new Game({ ...parts, commands }, snapshot);
  for (const {
    commands: own = [],
    claim: _claim,
    claimFirst: _first,
    operations: _operations,
    ...hooks
  } of features) {
    for (const command of own) commands.add(command);
    for (const moment of Object.keys(hooks) as Moment[]) addHook(game, hooks, moment);
  }
  const vocabulary = {
    commands,
    firstClaims: features.flatMap(({ claimFirst }) => claimFirst ?? []),
    claims: features.flatMap(({ claim }) => claim ?? []),
  };
  const dispatcher = new Dispatcher(game, (executor, typed) => {
    const line = resolveLine(game, vocabulary, executor, typed);
    const wrapped = line && commands.wrapped(line.command);
    return wrapped ? { ...line, command: wrapped } : line;
  });
  return { game, commands, dispatcher };
}

function addHook<M extends Moment>(game: Game, hooks: FeatureHooks, moment: M): void {
  const hook = hooks[moment];
  if (hook) game.hooks.add(moment, (...args) => hook(game, ...args));
}
