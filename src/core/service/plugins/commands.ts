import type { CommandDeclaration, CommandRunner } from "../../../plugins/host.ts";
import { withoutControls } from "../../../protocol/markup.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Question } from "../../features/questions/question.ts";
import { type Call, type Command, defineCommand } from "../../game/commands/command.ts";
import type { Help } from "../../game/commands/declaration.ts";
import type { CommandRegistry, Provider } from "../../game/commands/registry.ts";
import { bearerNear } from "../../world/attachments/nearness.ts";
import type { Entity } from "../../world/entity.ts";
import type { PowerName } from "../../world/powers.ts";
import { traitName } from "./api/traits.ts";
import { askPlugin, type HandlerRun, releaseIfNotRun, takeEffect } from "./handler-run.ts";

const MAX_HELP_LENGTH = 16_000;
const GONE = "That can no longer be done here.";

/** The commands that plugins have in the game's registry. */
export class PluginCommands {
  readonly #registry: CommandRegistry<Command>;
  readonly #byPlugin = new Map<string, Command[]>();

  constructor(registry: CommandRegistry<Command>) {
    this.#registry = registry;
  }

  check(provider: Provider, declarations: readonly CommandDeclaration[]): void {
    const words = declarations.flatMap(wordsOf);
    const repeated = words.find((word, index) => words.indexOf(word) < index);
    if (repeated) throw new Error(`"${repeated}" is already one of its commands`);
    const added = declarations.filter(({ wraps }) => !wraps);
    const claims = added.flatMap((one) =>
      wordsOf(one).map((word) => ({ word, near: one.options.near })),
    );
    for (const { word, near } of claims) {
      if (near !== undefined) traitName(near);
      const obstacle = this.#registry.obstacleTo(word, provider, near);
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
    const isFree = (declaration: CommandDeclaration): boolean =>
      wordsOf(declaration).every(
        (word) => !this.#registry.obstacleTo(word, provider, declaration.options.near),
      );
    const commands = declarations
      .filter((declaration) => !declaration.wraps && isFree(declaration))
      .map((declaration) => pluginCommand(plugin, runner, declaration));
    for (const command of commands) this.#registry.add(command, provider);
    this.#byPlugin.set(plugin, commands);
  }

  remove(plugin: string): void {
    for (const command of this.#byPlugin.get(plugin) ?? []) this.#registry.remove(command);
    this.#byPlugin.delete(plugin);
  }
}

/** The command that asked a question, made to hand its arguments to the question's step. */
export function answerCommand(
  { plugin, command: name, step, state }: Question,
  runner: CommandRunner,
  declarations: readonly CommandDeclaration[],
): Command {
  const toStep: CommandRunner = {
    run: (call, deliver, span) => runner.run({ ...call, step, state }, deliver, span),
  };
  const asker = declarations.find((declaration) => declaration.name === name);
  return pluginCommand(plugin, toStep, asker ?? { name, options: {} });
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
  const { near } = options;
  const switches = Object.entries(options.switches ?? {});
  return defineCommand<HandlerRun & { nearId: string | undefined }>({
    name,
    aliases: options.aliases,
    switches: Object.fromEntries(switches.map(([word, help]) => [word, withoutControls(help)])),
    role: options.role ?? "guest",
    power: options.power as PowerName | undefined,
    speech: options.speech,
    near,
    help: helpOf(plugin, declaration),

    async prepare(call) {
      const near_id = near && bearerOf(call, near).id;
      const run = await askPlugin(runner, call, { command: name, args: call.args, near_id });
      releaseIfNotRun(call, run.release);
      return { ...run, nearId: near_id };
    },

    run(context, { result, release, nearId }) {
      release();
      if (near && bearerOf(context, near).id !== nearId) throw new Refusal(GONE);
      takeEffect(context, plugin, result, options.speech);
    },
  });
}

function bearerOf({ world, executor }: Call, trait: string): Entity {
  const bearer = bearerNear(world, executor, trait);
  if (!bearer) throw new Refusal(GONE);
  return bearer;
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
