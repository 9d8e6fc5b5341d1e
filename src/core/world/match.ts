import type { Game } from "../game.ts";
import { Refusal } from "../refusal.ts";
import { type Entity, labelOf } from "./entity.ts";
import { nameKey } from "./names.ts";
import { charactersIn } from "./surroundings.ts";

const MAX_CHOICES_SHOWN = 8;

/** Finds what a character means by `me`, `here`, `#5`, `*Bob`, or the name of something at hand. */
export function findTarget(game: Game, actor: Entity, typed: string): Entity {
  const key = nameKey(typed);
  if (key === "me") return actor;
  if (key === "here") return game.world.locationOf(actor);
  if (key.startsWith("*")) return findCharacter(game, actor, key);
  const found = /^#\d+$/.test(key)
    ? game.world.byNumber(Number(key.slice(1)))
    : chooseByName(atHand(game, actor), key);
  if (!found) throw new Refusal("I don't see that here.");
  return found;
}

/** Finds a character anywhere: by full name, or by the start of a connected character's name. */
export function findCharacter(game: Game, actor: Entity, typed: string): Entity {
  const name = typed.trim().replace(/^\*/, "");
  if (nameKey(name) === "me") return actor;
  const found = /^#\d+$/.test(name)
    ? game.world.byNumber(Number(name.slice(1)))
    : (game.world.characterNamed(name) ?? chooseByName(game.sessions.connectedCharacters(), name));
  if (found?.kind !== "character") throw new Refusal(`I can't find anyone called "${name}".`);
  return found;
}

/** What a character carries, and the things, people and exits in its room. */
export function atHand(game: Game, actor: Entity): Entity[] {
  const room = game.world.locationOf(actor);
  return [
    ...game.world.contents(actor.id, "thing"),
    ...game.world.contents(room.id, "thing"),
    ...charactersIn(game, room.id),
    ...game.world.contents(room.id, "exit"),
  ];
}

export function isCalled(entity: Entity, typed: string): boolean {
  const key = nameKey(typed);
  return [entity.name, ...entity.aliases].some((name) => nameKey(name) === key);
}

/** Prefers a whole name, then the start of a name, then the start of a word. A tie asks which. */
export function chooseByName(candidates: readonly Entity[], typed: string): Entity | undefined {
  const key = nameKey(typed);
  if (key === "") return undefined;
  const tests: ((entity: Entity) => boolean)[] = [
    (entity) => isCalled(entity, key),
    (entity) => nameKey(entity.name).startsWith(key),
    (entity) => nameKey(entity.name).includes(` ${key}`),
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
