import { MAX_DIGITS, SEARCH } from "../../../../protocol/scenes/inputs.ts";
import type { SceneCard, SceneList } from "../../../../protocol/scenes/views.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { definePublicQuery } from "../../../game/operation.ts";
import { tagOf } from "../details.ts";
import { oldNumbersKeptBy, oldViewOf } from "../first-release/reading.ts";
import { holdScene } from "../records.ts";
import { cardOf, readerOf } from "../views.ts";
import { type Cursor, cursorOver, facetCursor, intersection, union } from "./cursors.ts";
import { keptBy, PUBLISHED, tagged, writtenBy } from "./facets.ts";
import { wordCursor, wordsIn } from "./words.ts";

const MAX_WORDS = 8;

/** Lists the logs that a visitor may read. */
export const searchScenes = definePublicQuery({
  name: "scenes.search",
  input: SEARCH,
  async read({ game, executor }, input): Promise<SceneList> {
    const { among, characterId, tag, text, before = 10 ** MAX_DIGITS, limit } = input;
    const words = [...new Set(wordsIn(text ?? ""))];
    if (text?.trim() && (words.length === 0 || words.length > MAX_WORDS)) {
      throw new Refusal(`Search for 1 to ${MAX_WORDS} words.`);
    }
    const filters = words.map((word) => wordCursor(game, word));
    if (tag) filters.push(facetCursor(game, tagged(tagOf(tag))));
    if (characterId) filters.push(facetCursor(game, writtenBy(characterId)));

    const readable: Cursor[] = among === "mine" ? [] : [facetCursor(game, PUBLISHED)];
    if (executor && among !== "published") {
      const numbers = oldNumbersKeptBy(game, executor.id);
      readable.push(facetCursor(game, keptBy(executor.id)));
      readable.push(cursorOver(async () => ({ numbers, from: 0 })));
    }

    // The long lists of what may be read are consulted only for scenes that pass every filter.
    const seek = intersection([intersection(filters), union(readable)]);
    const scenes: SceneCard[] = [];
    for (let number = await seek(before - 1); number > 0; number = await seek(number - 1)) {
      const scene = (await holdScene(game, number))();
      const reader = scene && readerOf(scene, executor?.id);
      // A match would tell someone who has left what happened later.
      if (reader?.left && filters.length > 0) continue;
      const card = reader
        ? cardOf(game, scene, executor?.id)
        : oldViewOf(game, number, executor?.id);
      if (!card) continue;
      if (scenes.length === limit) return { scenes, next: scenes.at(-1)?.number };
      scenes.push(card);
    }
    return { scenes };
  },
});
