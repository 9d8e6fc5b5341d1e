import { splitAtCommas, splitWords } from "../../../protocol/arguments.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import { characterCalled, charactersCalled, isId } from "../../world/match.ts";

const MAX_ADDRESSED = 20;
const MAX_WORDS_IN_NAME = 15;
/** A character's name has 30 characters at most, and can take twice that to type or show. */
const MAX_LENGTH_OF_NAME = 60;
const JOINING_WORD = /^(?:and|&)$/i;
const PLACE = /^\d+(?:st|nd|rd|th)$/i;

/**
 * Reads `Bob Cy`, `Bob and Al Smith`, `Bob, Al Smith`, `Bob "Al Smith"` or `#12 #15`, and gives each
 * character once.
 */
export function findPeople(
  game: Game,
  list: string,
  find: (name: string) => Entity,
): readonly Entity[] {
  const names: string[] = [];
  for (const part of splitAtCommas(list).filter(Boolean)) {
    for (const name of namesIn(game, part)) {
      if (names.push(name) > MAX_ADDRESSED) {
        throw new Refusal(`You can address at most ${MAX_ADDRESSED} people at once.`);
      }
    }
  }
  if (names.length === 0) throw new Refusal("Say who it is for.");
  // Events give a client ids, which would mean nothing to its player in a refusal.
  if (names.some((name) => isId(name) && !characterCalled(game.world, name))) {
    throw new Refusal("That was not sent: someone it is for no longer exists.");
  }
  return [...new Set(names.map(find))];
}

/** The name of a character who may have been deleted since. */
export function nameOf(game: Game, id: string, otherwise = "someone"): string {
  return game.world.entities.get(id)?.name ?? otherwise;
}

function* namesIn(game: Game, part: string): Generator<string> {
  const words = splitWords(part);
  for (let at = 0; at < words.length; ) {
    // "and" must not be taken for the start of Andrew.
    if (at + 1 < words.length && isJoiningWord(game, words.slice(at, at + 2))) at++;
    const start = at + 1 < words.length && PLACE.test(words[at] ?? "") ? at + 1 : at;
    // The longest name wins, or what is meant for Al Smith would also go to Al.
    let end = Math.min(words.length, start + MAX_WORDS_IN_NAME);
    while (end > start + 1 && !isOneName(game, words.slice(start, end))) end--;
    yield words.slice(at, end).join(" ");
    at = end;
  }
}

function isJoiningWord(game: Game, [word = "", next = ""]: string[]): boolean {
  return JOINING_WORD.test(word) && !isWholeName(game, word) && !isOneName(game, [word, next]);
}

/** A whole name, or the start of a connected one unless its last word is a name in itself. */
function isOneName(game: Game, words: string[]): boolean {
  const name = words.join(" ").replace(/^\*/, "");
  if (name.length > MAX_LENGTH_OF_NAME) return false;
  if (isWholeName(game, name)) return true;
  return game.world.connectedNames.matching(name).length > 0 && !isWholeName(game, words.at(-1));
}

function isWholeName({ world }: Game, name = ""): boolean {
  return charactersCalled(world, name).length > 0;
}
