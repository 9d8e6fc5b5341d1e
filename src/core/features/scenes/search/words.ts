// The words of ended scenes. A row for each word of each scene would be several times the size of
// the logs, so a row has one bucket of words for 64 scenes. A search reads one bucket: 1/256 of all.
import { normalise } from "../../../../protocol/unicode.ts";
import type { CollectionSpec } from "../../../engine/collection.ts";
import type { Engine } from "../../../engine/engine.ts";
import { padded } from "../scene.ts";
import { type Cursor, cursorOver } from "./cursors.ts";

// Changing any of these four, or `wordsIn`, takes a migration.
const BUCKETS = 256;
const SCENES_PER_ROW = 64;
/** Words that start with the same letters share a bucket, so one this long also finds longer ones. */
const STEM_LENGTH = 4;
const MAX_WORD_LENGTH = 24;
/** Of one scene in one bucket. It allows for about 60,000 different words. */
const MAX_BUCKET_LENGTH = 2000;
const ROWS_PER_READ = 16;

/** By `<bucket>/<row>`: each scene's words, with a space before and after each. */
const WORDS: CollectionSpec<readonly string[]> = { name: "scene_words" };

/** In scripts that have no spaces, each character counts as a word. */
const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}]`;
const WORD = new RegExp(
  String.raw`${UNSPACED}|(?:(?!${UNSPACED})[\p{L}\p{N}\p{M}]){1,${MAX_WORD_LENGTH}}`,
  "gu",
);
const ACCENTS = /[\u0300-\u036f]/g;

/** Case and accents do not count. */
export function wordsIn(plain: string): string[] {
  const bare = normalise(plain.toLowerCase(), "NFD").replace(ACCENTS, "");
  return normalise(bare, "NFC").match(WORD) ?? [];
}

/** One scene's words, gathered to be stored. */
export class Vocabulary {
  readonly #seen = new Set<string>();
  readonly #buckets: string[] = Array(BUCKETS).fill("");

  add(plain: string): void {
    for (const word of wordsIn(plain)) {
      if (this.#seen.has(word)) continue;
      const bucket = bucketOf(word);
      const words = this.#buckets[bucket] || " ";
      if (words.length > MAX_BUCKET_LENGTH) continue;
      this.#seen.add(word);
      this.#buckets[bucket] = `${words}${word} `;
    }
  }

  /** Gives the change that makes these the scene's words, in place of any that it had. */
  async prepareToStore(engine: Engine, number: number): Promise<() => void> {
    const collection = engine.collection(WORDS);
    const slot = number % SCENES_PER_ROW;
    const rows = await collection.holdAll(this.#buckets.map((_, at) => keyOf(at, number)));
    return () => {
      for (const [bucket, { key, value = [] }] of rows.entries()) {
        const words = this.#buckets[bucket] ?? "";
        if (words === (value[slot] ?? "")) continue;
        const length = Math.max(value.length, slot + 1);
        const row = Array.from({ length }, (_, at) => (at === slot ? words : (value[at] ?? "")));
        if (row.some(Boolean)) collection.put(key, row);
        else collection.delete(key);
      }
    };
  }
}

/** The scenes that have a word from `wordsIn`. */
export function wordCursor(engine: Engine, word: string): Cursor {
  const bucket = bucketOf(word);
  const prefix = `${bucket}/`;
  const wanted = word.length < STEM_LENGTH ? ` ${word} ` : ` ${word}`;
  const firstIn = (key: string): number => Number(key.slice(prefix.length)) * SCENES_PER_ROW;
  return cursorOver(async (limit) => {
    const request = { prefix, after: `${keyOf(bucket, limit)}+`, reverse: true };
    const { items, next } = await engine
      .collection(WORDS)
      .page({ ...request, limit: ROWS_PER_READ });
    const numbers: number[] = [];
    for (const { key, value } of items.reverse()) {
      const first = firstIn(key);
      value.forEach((words, slot) => {
        if (words.includes(wanted)) numbers.push(first + slot);
      });
    }
    return { numbers, from: next === undefined ? 0 : firstIn(next) };
  });
}

function keyOf(bucket: number, number: number): string {
  return `${bucket}/${padded(Math.floor(number / SCENES_PER_ROW))}`;
}

function bucketOf(word: string): number {
  let hash = 0;
  for (let at = 0; at < Math.min(word.length, STEM_LENGTH); at++) {
    hash = Math.imul(hash ^ word.charCodeAt(at), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return (hash >>> 0) % BUCKETS;
}
