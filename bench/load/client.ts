import type { Doors } from "../servers/server.ts";

/** A line carries its number as `~123 `. Number 0 tells a client that its login is complete. */
export const MARK = "~";

/** One simulated player's connection. */
export interface Client {
  send(line: string): void;
  close(): void;
}

/** Connects player `index`. `onHeard` gets the number of each marked line that reaches it. */
export type Transport = (doors: Doors, index: number, onHeard: (number: number) => void) => Client;

const ZERO = "0".charCodeAt(0);

/** Finds marked numbers in a stream of bytes, wherever it is split. */
export function markScanner(
  onHeard: (number: number) => void,
): (bytes: Buffer, length?: number) => void {
  /** The digits so far of a number that the last bytes ended in, or -1. */
  let unfinished = -1;
  return (bytes, length = bytes.length) => {
    // Searching a string is several times faster than looking at each byte.
    const text = bytes.toString("latin1", 0, length);
    let number = unfinished;
    let at = 0;
    while (at < length) {
      if (number < 0) {
        at = text.indexOf(MARK, at) + 1;
        if (at === 0) break;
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
