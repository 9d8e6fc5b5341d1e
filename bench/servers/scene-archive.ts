// Years of scenes, played through the game's own code, in made-up words with a language's frequencies.
import { addLine } from "../../src/core/features/scenes/adding.ts";
import { finishScene, startScene } from "../../src/core/features/scenes/lifecycle.ts";
import { joinScene } from "../../src/core/features/scenes/membership.ts";
import { publishScene } from "../../src/core/features/scenes/publishing.ts";
import { RUNNING } from "../../src/core/features/scenes/records.ts";
import type { Game } from "../../src/core/game/game.ts";
import type { Asker, Mutation } from "../../src/core/game/operation.ts";
import type { Entity } from "../../src/core/world/entity.ts";
import { seededRandom } from "../../test/support/random.ts";
import { playerName } from "./server.ts";

export const PLAYERS = 500;
/** Only the first scene has it. */
export const RARE_WORD = "quincunx";
const [CAST, WORDS_PER_POSE, VOCABULARY] = [3, 80, 30_000];
const [CONSONANTS, VOWELS] = ["bcdfghklmnprstvw", "aeiou"];

/** Rank 1 is the commonest. Rarer words are longer. */
export function wordAt(rank: number): string {
  const syllables = CONSONANTS.length * VOWELS.length;
  const syllable = `${CONSONANTS[rank % CONSONANTS.length]}${VOWELS[rank % VOWELS.length]}`;
  return rank < syllables ? `${syllable}n` : syllable + wordAt(Math.floor(rank / syllables));
}

export function askerAt(game: Game, index: number): Asker {
  const executor = game.world.characterNamed(playerName(index % PLAYERS)) as Entity;
  return { game, world: game.world, executor };
}

/** Even scenes are published. Those tagged `night`, which are half, have the word `midnight`. */
export async function fillArchive(game: Game, scenes: number, poses: number): Promise<void> {
  const random = seededRandom(1);
  const words = Array.from({ length: VOCABULARY }, (_, rank) => wordAt(rank));
  // By Zipf's law: a word is as frequent as the inverse of its rank.
  const nextWord = (): string | undefined => words[Math.floor(VOCABULARY ** random())];
  const perform = async <Input>(asker: Asker, mutation: Mutation<Input>, input: NoInfer<Input>) =>
    game.transact(await mutation.prepare(asker, input));

  for (let number = 1; number <= scenes; number++) {
    const cast = Array.from({ length: CAST }, (_, at) => askerAt(game, number + at));
    const [owner, ...others] = cast as [Asker, ...Asker[]];
    const isNight = number % 4 >= 2;
    const title = `${number === 1 ? RARE_WORD : nextWord()} at ${isNight ? "midnight" : "noon"}`;
    const tags = [isNight ? "night" : "day"];
    await perform(owner, startScene, { title, tags, access: "open" });
    for (const other of others) await perform(other, joinScene, { number });
    game.transact(() => {
      for (let pose = 0; pose < poses; pose++) {
        const { id: writerId, name } = (cast[pose % CAST] as Asker).executor;
        const text = Array.from({ length: WORDS_PER_POSE }, nextWord).join(" ");
        const line = { form: "pose", name, words: text, writerId, timeMs: Date.now() } as const;
        const scene = game.table(RUNNING).require(`${number}`);
        addLine(game, scene, line, { isHeardInRoom: false, takesTurn: true });
      }
    });
    await perform(owner, finishScene, { number });
    if (number % 2 === 0)
      for (const writer of cast) await perform(writer, publishScene, { number });
    await game.background.idle();
  }
}
