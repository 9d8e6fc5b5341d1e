// Turns the usage lines that commands declare into lines to type.
import type { Declaration } from "../../src/core/game/commands/declaration.ts";

/** Stands for the costly text in a form. */
export const TEXT = "<TEXT>";

const SLOT = /<[^>]+>/g;
const SWITCH_SLOT = /\/<(?:switch|type)>/;

/** What to put in a slot, by the first pattern that its description matches. */
export type Fillers = readonly (readonly [RegExp, string])[];

/** Each form of a command with the text in one slot, and something that works in the others. */
export function costlyForms(command: Declaration, fillers: Fillers): string[] {
  const inSlots = usagesOf(command).flatMap((usage) =>
    Array.from(usage.matchAll(SLOT), ({ index }) =>
      usage.replace(SLOT, (slot, at) => (at === index ? TEXT : fill(slot, fillers))),
    ),
  );
  return [...new Set([...inSlots, ...headsOf(command).map((head) => `${head} ${TEXT}`)])];
}

/** Each form of a command with something that works in every slot. */
export function ordinaryForms(command: Declaration, fillers: Fillers): string[] {
  const filled = usagesOf(command).map((usage) => usage.replace(SLOT, (one) => fill(one, fillers)));
  return [...new Set([...headsOf(command), ...filled])];
}

function headsOf({ name, switches = {} }: Declaration): string[] {
  return [name, ...Object.keys(switches).map((word) => `${name}/${word}`)];
}

/** With every optional part. A switch that no usage line names is tried on all that have none. */
function usagesOf({ switches = {}, help }: Declaration): string[] {
  const usages = help.usage.map((usage) => usage.replace(/[[\]]|(?<=\w)\|[\w|]+/g, ""));
  const general = usages.filter((usage) => SWITCH_SLOT.test(usage));
  const bases = general.length > 0 ? general : usages.filter((usage) => !/^\S*\//.test(usage));
  const switched = Object.keys(switches)
    .filter((word) => !usages.some((usage) => usage.includes(`/${word}`)))
    .flatMap((word) => bases.map((usage) => usage.replace(/^([^\s/]+)\S*/, `$1/${word}`)));
  return [...usages.map((usage) => usage.replace(SWITCH_SLOT, "")), ...switched];
}

function fill(slot: string, fillers: Fillers): string {
  return fillers.find(([pattern]) => pattern.test(slot))?.[1] ?? "word";
}
