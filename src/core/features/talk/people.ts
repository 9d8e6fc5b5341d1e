import type { Game } from "../../game.ts";
import { Refusal } from "../../refusal.ts";
import type { Entity } from "../../world/entity.ts";

const MAX_ADDRESSED = 20;
const QUOTED_OR_WORD = /"([^"]+)"|[^\s"]+/g;

/** Reads `Bob Cy`, `Bob, Al Smith` or `Bob "Al Smith"`, and gives each character once. */
export function findPeople(
  game: Game,
  list: string,
  find: (name: string) => Entity,
): readonly Entity[] {
  const names = list.split(",").flatMap((part) => namesIn(game, part));
  if (names.length === 0) throw new Refusal("Say who it is for.");
  if (names.length > MAX_ADDRESSED) {
    throw new Refusal(`You can address at most ${MAX_ADDRESSED} people at once.`);
  }
  return [...new Set(names.map(find))];
}

/** The name of a character who may have been deleted since. */
export function nameOf(game: Game, id: string, otherwise = "someone"): string {
  return game.world.entities.get(id)?.name ?? otherwise;
}

function namesIn(game: Game, part: string): string[] {
  if (game.world.characterNamed(part)) return [part];
  return Array.from(part.matchAll(QUOTED_OR_WORD), ([word, quoted]) => quoted ?? word);
}
