import { MAX_LINE_BYTES } from "../../../protocol/events.ts";
import { withoutControls } from "../../../protocol/markup.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { checkVoice } from "../../world/authority.ts";
import type { Entity } from "../../world/entity.ts";
import type { World } from "../../world/world.ts";
import type { Feature } from "../feature.ts";
import type { Game } from "../game.ts";
import type { Command, CommandLine } from "./command.ts";
import type { Declaration } from "./declaration.ts";
import type { CommandRegistry } from "./registry.ts";
import { UnknownCommand } from "./unknown-command.ts";

const NAME_AND_SWITCH = /^([^\s/]*)(?:\/(\S*))?\s?/;
/** Clients send such lines to keep a connection open. */
const BLANK = /^[\s\p{Default_Ignorable_Code_Point}]*$/u;

/** All that a line can mean. */
export interface Vocabulary {
  readonly commands: CommandRegistry<Command>;
  readonly claims: readonly NonNullable<Feature["claim"]>[];
}

/**
 * Works out what a line asks for, or gives `undefined` if it is blank. In order, it tries a sign, a
 * command's name, what features claim (exits, channels), an alias, and an abbreviation.
 */
export function resolveLine(
  game: Game,
  { commands, claims }: Vocabulary,
  executor: Entity,
  typed: string,
): CommandLine | undefined {
  if (Buffer.byteLength(typed) > MAX_LINE_BYTES) {
    throw new Refusal(`That line is too long: the limit is ${MAX_LINE_BYTES / 1024} KiB.`);
  }
  const line = withoutControls(typed).trim();
  if (BLANK.test(line)) return undefined;

  // Phones curl quotes as they are typed.
  const sign = line.startsWith("“") ? '"' : line.charAt(0);
  const signed = commands.get(sign);
  if (signed?.sign === sign) return { command: signed, args: line.slice(1).trim() };

  const [head = "", name = "", typedSwitch] = NAME_AND_SWITCH.exec(line) ?? [];
  const word = name.toLowerCase();
  const known = commands.get(word);
  if (known?.name !== word) {
    for (const claim of claims) {
      const claimed = claim(game, executor, line);
      if (claimed) return claimed;
    }
  }
  const command = known ?? commands.abbreviated(word);
  if (!command) throw new UnknownCommand(line, commands.nextChange);
  const rest = line.slice(head.length);
  const args = command.keepsIndent ? rest : rest.trimStart();
  return { command, args, switch: typedSwitch?.toLowerCase() };
}

/** The one place where permission to use a command is checked. */
export function authorize(world: World, executor: Entity, command: Declaration): void {
  if (!world.hasRole(executor, command.role)) throw permissionDenied();
  if (executor.kind !== "character" && !command.things) {
    throw permissionDenied(`Only a character can use ${command.name}.`);
  }
  if (command.speech) checkVoice(world, executor);
}

/** The full name of the switch that was typed, or "" for none. */
export function resolveSwitch({ command, switch: typed }: CommandLine): string {
  if (!typed) return "";
  const names = Object.keys(command.switches ?? {});
  const [match, ...others] = names.includes(typed)
    ? [typed]
    : names.filter((name) => name.startsWith(typed));
  if (match && others.length === 0) return match;
  const choices = names.length > 0 ? `takes /${names.join(", /")}` : "takes no switches";
  throw new Refusal(`${command.name} ${choices}.`);
}
