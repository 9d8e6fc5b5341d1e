import { MAX_LINE_BYTES } from "../../../protocol/events.ts";
import { withoutControls } from "../../../protocol/markup.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { distancesFrom } from "../../world/attachments/nearness.ts";
import { checkVoice, meets } from "../../world/authority.ts";
import type { Entity } from "../../world/entity.ts";
import type { World } from "../../world/world.ts";
import type { Feature } from "../feature.ts";
import type { Game } from "../game.ts";
import type { Command, CommandLine } from "./command.ts";
import type { Declaration } from "./declaration.ts";
import { RESERVED_WORDS } from "./original-names.ts";
import type { CommandRegistry } from "./registry.ts";
import { UnknownCommand } from "./unknown-command.ts";

const NAME_AND_SWITCH = /^([^\s/]*)(?:\/(\S*))?\s?/;
/** Clients send such lines to keep a connection open. */
const BLANK = /^[\s\p{Default_Ignorable_Code_Point}]*$/u;

/** All that a line can mean. */
export interface Vocabulary {
  readonly commands: CommandRegistry<Command>;
  readonly firstClaims: readonly Claim[];
  readonly claims: readonly Claim[];
}

type Claim = NonNullable<Feature["claim"]>;

/**
 * Works out what a line asks for, or gives `undefined` if it is blank. In order, it tries an
 * exit's exact name, a sign, a command's name, what features claim, an alias, and an abbreviation.
 * A built-in name that is not reserved counts as an alias, so a new one takes nothing from a game.
 */
export function resolveLine(
  game: Game,
  { commands, firstClaims, claims }: Vocabulary,
  executor: Entity,
  typed: string,
): CommandLine | undefined {
  if (Buffer.byteLength(typed) > MAX_LINE_BYTES) {
    throw new Refusal(`That line is too long: the limit is ${MAX_LINE_BYTES / 1024} KiB.`);
  }
  const line = withoutControls(typed).trim();
  if (BLANK.test(line)) return undefined;

  const claimedBy = (claimants: readonly Claim[]): CommandLine | undefined => {
    for (const claim of claimants) {
      const claimed = claim(game, executor, line);
      if (claimed) return claimed;
    }
    return undefined;
  };
  const first = claimedBy(firstClaims);
  if (first) return first;

  // Phones curl quotes as they are typed.
  const sign = line.startsWith("“") ? '"' : line.slice(0, line.startsWith("@@") ? 2 : 1);
  const signed = commands.get(sign);
  if (signed?.sign === sign) return { command: signed, args: line.slice(sign.length).trim() };

  const [head = "", name = "", typedSwitch] = NAME_AND_SWITCH.exec(line) ?? [];
  const word = name.toLowerCase();
  const here = distancesFrom(game.world, executor);
  const known = commands.get(word, here);
  const isSettled =
    known?.name === word && (RESERVED_WORDS.has(word) || commands.providerOf(word, here));
  const claimed = isSettled ? undefined : claimedBy(claims);
  if (claimed) return claimed;
  const command = known ?? commands.abbreviated(word, here);
  if (!command) throw new UnknownCommand(line, commands.nextChange);
  const rest = line.slice(head.length);
  const args = command.keepsIndent ? rest : rest.trimStart();
  return { command, args, switch: typedSwitch?.toLowerCase() };
}

/** The one place where permission to use a command is checked. */
export function authorize(world: World, executor: Entity, command: Declaration): void {
  if (!meets(world, executor, command)) throw permissionDenied();
  if (command.speech) checkVoice(world, executor);
}

/** The full name of the switch that was typed, or "" for none. */
export function resolveSwitch({ command, switch: typed }: CommandLine): string {
  if (!typed) return "";
  const { shortSwitches = {} } = command;
  if (Object.hasOwn(shortSwitches, typed)) return shortSwitches[typed] ?? typed;
  const names = Object.keys(command.switches ?? {});
  const [match, ...others] = names.includes(typed)
    ? [typed]
    : names.filter((name) => name.startsWith(typed));
  if (match && others.length === 0) return match;
  const choices = names.length > 0 ? `takes /${names.join(", /")}` : "takes no switches";
  throw new Refusal(`${command.name} ${choices}.`);
}
