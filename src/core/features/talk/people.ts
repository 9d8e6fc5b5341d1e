import type { Game } from "../../game.ts";
import { Refusal } from "../../refusal.ts";
import type { Entity } from "../../world/entity.ts";
import { chooseByName, findCharacter } from "../../world/match.ts";

const MAX_ADDRESSED = 20;
const QUOTED_OR_WORD = /"([^"]+)"|[^\s"]+/g;

/** Like `findCharacter`, at a cost that does not depend on how many are connected. */
export function findPerson(game: Game, actor: Entity, typed: string): Entity {
  if (typed.toLowerCase() === "me") return actor;
  return (
    game.world.characterNamed(typed) ??
    chooseByName(game.sessions.names.matching(typed), typed) ??
    findCharacter(game, actor, typed)
  );
}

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
