import { MAX_LINE_BYTES } from "../../../protocol/events.ts";
import { withoutControls } from "../../../protocol/markup.ts";
import type { Game } from "../game.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import type { Entity } from "../../world/entity.ts";
import type { Command, Invocation } from "./command.ts";

const NAME_AND_SWITCH = /^([^\s/]*)(?:\/(\S*))?\s*/;

/**
 * Works out what a line asks for, or gives `undefined` if it is blank. In order, it tries a sign, a
 * command's name, what features claim (exits, channels), an alias, and an abbreviation.
 */
export function resolveLine(game: Game, actor: Entity, typed: string): Invocation | undefined {
  if (Buffer.byteLength(typed) > MAX_LINE_BYTES) {
    throw new Refusal(`That line is too long: the limit is ${MAX_LINE_BYTES / 1024} KiB.`);
  }
  const line = withoutControls(typed).trim();
  if (line === "") return undefined;

  // Phones curl quotes as they are typed.
  const sign = line.startsWith("“") ? '"' : line.charAt(0);
  const signed = game.commands.get(sign);
  if (signed?.sign === sign) return { command: signed, args: line.slice(1).trim() };

  const [head = "", name = "", typedSwitch] = NAME_AND_SWITCH.exec(line) ?? [];
  const word = name.toLowerCase();
  const known = game.commands.get(word);
  if (known?.name !== word) {
    for (const feature of game.features) {
      const claimed = feature.claim?.(game, actor, line);
      if (claimed) return claimed;
    }
  }
  const command = known ?? game.commands.abbreviated(word);
  if (!command) throw new Refusal('Huh?  (Type "help" for help.)', "Unknown command");
  return { command, args: line.slice(head.length), switch: typedSwitch?.toLowerCase() };
}

/** The one place where permission to use a command is checked. */
export function authorize(game: Game, actor: Entity, command: Command): void {
  if (!game.accounts.hasRole(actor.id, command.role)) throw permissionDenied();
  for (const permit of game.permits) permit(game, actor, command);
}

/** Whether a character's words may reach others now. A muted character's may not. */
export function maySpeak(game: Game, actor: Entity): boolean {
  const say = game.commands.get("say");
  try {
    if (say) authorize(game, actor, say);
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

/** The full name of the switch that was typed, or "" for none. */
export function resolveSwitch({ command, switch: typed }: Invocation): string {
  if (!typed) return "";
  const names = Object.keys(command.switches ?? {});
  const [match, ...others] = names.includes(typed)
    ? [typed]
    : names.filter((name) => name.startsWith(typed));
  if (match && others.length === 0) return match;
  const choices = names.length > 0 ? `takes /${names.join(", /")}` : "takes no switches";
  throw new Refusal(`${command.name} ${choices}.`);
}
