import { Refusal } from "../../engine/refusal.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import { withIdsAsNumbers } from "./ids.ts";

const MAX_ADDRESSED = 20;
const MAX_WORDS_IN_NAME = 15;
const QUOTED_OR_WORD = /"[^"]+"|[^\s"]+/g;

/** Reads `Bob Cy`, `Bob Al Smith`, `Bob, Al Smith` or `Bob "Al Smith"`, and gives each character once. */
export function findPeople(
  game: Game,
  list: string,
  find: (name: string) => Entity,
): readonly Entity[] {
  const names = withIdsAsNumbers(game, list)
    .split(",")
    .flatMap((part) => namesIn(game, part));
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
  const words = Array.from(part.matchAll(QUOTED_OR_WORD), ([word]) => word);
  const names: string[] = [];
  // The longest name wins, or what is meant for Al Smith would also go to Al.
  while (words.length > 0 && names.length <= MAX_ADDRESSED) {
    let length = Math.min(words.length, MAX_WORDS_IN_NAME);
    while (length > 1 && !isOneName(game, words.slice(0, length))) length--;
    names.push(words.splice(0, length).join(" ").replaceAll('"', ""));
  }
  return names;
}

/** A whole name, or the start of a connected one unless its last word is a name in itself. */
function isOneName({ world }: Game, words: string[]): boolean {
  const name = words.join(" ");
  if (world.characterNamed(name)) return true;
  return (
    world.connectedNames.matching(name).length > 0 && !world.characterNamed(words.at(-1) ?? "")
  );
}
