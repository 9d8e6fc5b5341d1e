import type { Doors } from "../servers/server.ts";

/** A line carries its number as `~123 `. Number 0 tells a client that its login is complete. */
export const MARK = "~";
export const WORDS = "The rain had not let up since morning.";

/** One simulated player's connection. */
export interface Client {
  send(line: string): void;
  close(): void;
}

/** Connects player `index`. `onHeard` gets the number of each marked line that reaches it. */
export type Transport = (doors: Doors, index: number, onHeard: (number: number) => void) => Client;

const ZERO = "0".charCodeAt(0);
const MARK_BYTE = MARK.charCodeAt(0);
/** `WORDS` follow every number but 0, so a gap of up to this length cannot hide another mark. */
const MAX_GUESSED_GAP = 2 * WORDS.length;

/** Finds marked numbers in a stream of bytes, wherever it is split. */
export function markScanner(
  onHeard: (number: number) => void,
): (bytes: Buffer, length?: number) => void {
  /** The digits so far of a number that the last bytes ended in, or -1. */
  let unfinished = -1;
  /** From the end of one number to the next mark. Most lines are alike, so this is tried first. */
  let gap = 0;
  return (bytes, length = bytes.length) => {
    let number = unfinished;
    let at = 0;
    while (at < length) {
      if (number < 0) {
        const from = at;
        if (from > 0 && at + gap < length && bytes[at + gap] === MARK_BYTE) at += gap;
        else while (at < length && bytes[at] !== MARK_BYTE) at++;
        if (at === length) break;
        if (from > 0 && at - from <= MAX_GUESSED_GAP) gap = at - from;
        at++;
        number = 0;
      }
      for (; at < length; at++) {
        const digit = (bytes[at] as number) - ZERO;
        if (digit < 0 || digit > 9) break;
        number = (number * 10 + digit) | 0;
      }
      if (at === length) break;
      onHeard(number);
      number = -1;
    }
    unfinished = number;
  };
}
