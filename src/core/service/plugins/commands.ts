import { messageOf } from "../../../platform/errors.ts";
import type { CommandDeclaration, CommandResult, CommandRunner } from "../../../plugins/host.ts";
import { withoutControls } from "../../../protocol/markup.ts";
import { characterStream } from "../../../protocol/streams.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Command, defineCommand } from "../../game/commands/command.ts";
import type { Help } from "../../game/commands/declaration.ts";
import type { CommandRegistry, Provider } from "../../game/commands/registry.ts";
import { checkVoice } from "../../world/authority.ts";
import { describeCharacter } from "./api/world-reads.ts";
import type { GameDraft } from "./draft.ts";

const MAX_HELP_LENGTH = 16_000;

interface Prepared {
  readonly result: CommandResult | Error;
  /** Lets the plugin go on to its next handler. */
  release(): void;
}

/** The commands that plugins have in the game's registry. */
export class PluginCommands {
  readonly #registry: CommandRegistry<Command>;
  readonly #byPlugin = new Map<string, Command[]>();

  constructor(registry: CommandRegistry<Command>) {
    this.#registry = registry;
  }

  check(provider: Provider, declarations: readonly CommandDeclaration[]): void {
    const words = declarations.flatMap(wordsOf);
    for (const [index, word] of words.entries()) {
      if (words.indexOf(word) < index) throw new Error(`"${word}" is already one of its commands`);
      const obstacle = this.#registry.obstacleTo(word, provider);
      const owner = obstacle?.provider?.plugin;
      if (!obstacle || owner === provider.plugin) continue;
      throw new Error(
        `"${word}" is a command of ${owner ? `the plugin ${owner}` : "the game's own"}`,
      );
    }
    if (declarations.some(({ options }) => JSON.stringify(options).length > MAX_HELP_LENGTH)) {
      throw new Error(`a command's options can have at most ${MAX_HELP_LENGTH} characters`);
    }
  }

  /** It leaves out any with a name that is no longer free. */
  set(
    provider: Provider,
    runner: CommandRunner,
    declarations: readonly CommandDeclaration[],
  ): void {
    const { plugin } = provider;
    this.remove(plugin);
    const isFree = (word: string): boolean => !this.#registry.obstacleTo(word, provider);
    const commands = declarations
      .filter((declaration) => wordsOf(declaration).every(isFree))
      .map((declaration) => pluginCommand(plugin, runner, declaration));
    for (const command of commands) this.#registry.add(command, provider);
    this.#byPlugin.set(plugin, commands);
  }

  remove(plugin: string): void {
    for (const command of this.#byPlugin.get(plugin) ?? []) this.#registry.remove(command);
    this.#byPlugin.delete(plugin);
  }
}

function wordsOf({ name, options }: CommandDeclaration): string[] {
  return [name, ...(options.aliases ?? [])];
}

function pluginCommand(
  plugin: string,
  runner: CommandRunner,
  declaration: CommandDeclaration,
): Command {
  const { name, options } = declaration;
  const switches = Object.entries(options.switches ?? {});
  return defineCommand<Prepared>({
    name,
    aliases: options.aliases,
    switches: Object.fromEntries(switches.map(([word, help]) => [word, withoutControls(help)])),
    role: options.role ?? "guest",
    speech: options.speech,
    help: helpOf(plugin, declaration),

    prepare: ({ game, executor, args, switch: typed, span }) =>
      new Promise((resolve) => {
        const character = describeCharacter(game, executor);
        runner.run(
          { command: name, args, switch: typed || undefined, character },
          (result) =>
            new Promise((release) => {
              resolve({ result, release });
              // The dispatcher never calls `run` if the session has ended, or the caller lost the right.
              game.journal.afterCommit(() => setImmediate(release));
            }),
          span,
        );
      }),

    run(call, { result, release }) {
      const { game, executor, reply } = call;
      release();
      const failure = (error: unknown): Refusal => {
        const detail = game.accounts.hasRole(executor.id, "wizard") ? `\n${messageOf(error)}` : "";
        return new Refusal(
          `The ${plugin} plugin failed, and nothing was changed.${detail}`,
          "Plugin error",
        );
      };
      if (result instanceof Error) throw failure(result);
      const { refusal, output, addressed } = result.draft as GameDraft;
      if (refusal !== undefined) throw new Refusal(refusal);
      // An author who never thought of mutes must not open a way round them.
      const reachesOthers = [...addressed].some(
        (stream) => stream !== characterStream(executor.id),
      );
      if (reachesOthers && options.speech === undefined) checkVoice(call.world, call.executor);
      try {
        result.commit();
      } catch (error) {
        throw failure(error);
      }
      reply(...output);
    },
  });
}

function helpOf(plugin: string, { name, options }: CommandDeclaration): Help {
  const { topic = "Plugins", usage = [name], help = `From the ${plugin} plugin.` } = options;
  return {
    topic: withoutControls(topic),
    usage: usage.map(withoutControls),
    summary: withoutControls(help),
    details: options.details && withoutControls(options.details),
    example: options.example && withoutControls(options.example),
  };
}
