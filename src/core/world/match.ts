import { Refusal } from "../engine/refusal.ts";
import { type Entity, isListed, labelOf } from "./entity.ts";
import { nameKey } from "./names.ts";
import { charactersIn } from "./surroundings.ts";
import type { World } from "./world.ts";

const MAX_CHOICES_SHOWN = 8;

/** Finds what a character means by `me`, `here`, `#5`, `*Bob`, or the name of something at hand. */
export function findTarget(world: World, executor: Entity, typed: string): Entity {
  const key = nameKey(typed);
  if (key === "me") return executor;
  if (key === "here") return world.locationOf(executor);
  if (key.startsWith("*")) return findCharacter(world, executor, key);
  const found = /^#\d+$/.test(key)
    ? world.byNumber(Number(key.slice(1)))
    : chooseByName(atHand(world, executor), key);
  if (!found) throw notHere();
  return found;
}

/** Finds a character anywhere: by full name, or by the start of a connected character's name. */
export function findCharacter(world: World, executor: Entity, typed: string): Entity {
  const name = typed.trim().replace(/^\*/, "");
  if (nameKey(name) === "me") return executor;
  const found = /^#\d+$/.test(name)
    ? world.byNumber(Number(name.slice(1)))
    : (world.characterNamed(name) ?? chooseByName(world.connectedNames.matching(name), name));
  if (found?.kind !== "character") throw new Refusal(`I can't find anyone called "${name}".`);
  return found;
}

/** What a character carries, and the things, people and exits in its room. */
export function atHand(world: World, executor: Entity): Entity[] {
  const room = world.locationOf(executor);
  return [
    ...world.contents(executor.id, "thing"),
    ...world.contents(room.id, "thing"),
    ...charactersIn(world, room.id),
    ...world.contents(room.id, "exit"),
  ];
}

/** Whether any of them has exactly this name or alias. */
export function anyCalled(candidates: readonly Entity[], typed: string): boolean {
  if (candidates.length === 0) return false;
  const key = nameKey(typed);
  return candidates.some((entity) => hasKey(entity, key));
}

function hasKey({ name, aliases }: Entity, key: string): boolean {
  return nameKey(name) === key || aliases.some((alias) => nameKey(alias) === key);
}

/** Like `findTarget`, for what must be within reach. */
export function findAmong(world: World, executor: Entity, typed: string, reach: Entity[]): Entity {
  const isKeyword = /^(me$|here$|\*)/.test(nameKey(typed));
  const found = isKeyword ? findTarget(world, executor, typed) : chooseByName(reach, typed);
  if (!found || !reach.some(({ id }) => id === found.id)) throw notHere();
  return found;
}

export const notHere = (): Refusal => new Refusal("I don't see that here.");

/**
 * Prefers a number or a whole name, then the start of a name, then the start of a word. A tie asks
 * which. What is dark is not found by a part of its name.
 */
export function chooseByName(candidates: readonly Entity[], typed: string): Entity | undefined {
  const key = nameKey(typed);
  if (key === "") return undefined;
  const tests: ((entity: Entity) => boolean)[] = [
    (entity) => key === `#${entity.number}` || hasKey(entity, key),
    (entity) => isListed(entity) && nameKey(entity.name).startsWith(key),
    (entity) => isListed(entity) && nameKey(entity.name).includes(` ${key}`),
  ];
  for (const test of tests) {
    const matches = candidates.filter(test);
    if (matches.length > 1) throw whichOne(matches);
    if (matches.length === 1) return matches[0];
  }
  return undefined;
}

function whichOne(matches: Entity[]): Refusal {
  const choices = matches.slice(0, MAX_CHOICES_SHOWN).map(labelOf);
  if (matches.length > MAX_CHOICES_SHOWN) choices.push("another");
  return new Refusal(`Which do you mean: ${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}?`);
}
