// Sets of scene numbers that are read from the highest down, and only as far as they are needed.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Engine } from "../../../engine/engine.ts";
import { padded } from "../scene.ts";
import { FACETS } from "./facets.ts";

const KEYS_PER_READ = 128;

/** Gives the set's highest number that is at most `limit`, or 0. Limits must never rise. */
export type Cursor = (limit: number) => Promise<number>;

export interface Stretch {
  /** Lowest first. */
  readonly numbers: number[];
  /** The set has no others from here up to the limit that was asked for. 0 ends the set. */
  readonly from: number;
}

/** Others play on between reads. */
export function cursorOver(read: (limit: number) => Promise<Stretch>): Cursor {
  let stretch: Stretch = { numbers: [], from: Number.POSITIVE_INFINITY };
  return async (limit) => {
    for (;;) {
      const { numbers, from } = stretch;
      while ((numbers.at(-1) ?? 0) > limit) numbers.pop();
      const unread = Math.min(limit, from - 1);
      if (numbers.length > 0 || unread < 1) return numbers.at(-1) ?? 0;
      await nextTurn();
      stretch = await read(unread);
    }
  };
}

export function facetCursor(engine: Engine, prefix: string): Cursor {
  return cursorOver(async (limit) => {
    const after = `${prefix}${padded(limit)}+`;
    const range = { prefix, after, reverse: true, limit: KEYS_PER_READ };
    const keys = await engine.collection(FACETS).keys(range);
    const numbers = keys.map((key) => Number(key.slice(prefix.length))).reverse();
    return { numbers, from: keys.length < KEYS_PER_READ ? 0 : (numbers[0] ?? 0) };
  });
}

export function union(cursors: readonly Cursor[]): Cursor {
  return async (limit) => Math.max(0, ...(await Promise.all(cursors.map((seek) => seek(limit)))));
}

/** Each cursor skips ahead to the others' last answer, so the smallest set sets the cost. */
export function intersection(cursors: readonly Cursor[]): Cursor {
  return async (limit) => {
    let candidate = limit;
    for (let at = 0, agreed = 0; candidate > 0 && agreed < cursors.length; at++) {
      const found = await (cursors[at % cursors.length] as Cursor)(candidate);
      agreed = found === candidate ? agreed + 1 : 1;
      candidate = found;
    }
    return candidate;
  };
}
