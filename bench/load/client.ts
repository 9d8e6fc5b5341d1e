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

const MARK_BYTE = MARK.charCodeAt(0);
const ZERO = "0".charCodeAt(0);

/** Finds marked numbers in a stream of bytes, wherever it is split. */
export function markScanner(
  onHeard: (number: number) => void,
): (bytes: Uint8Array, length?: number) => void {
  let number = -1;
  return (bytes, length = bytes.length) => {
    for (let at = 0; at < length; at++) {
      const byte = bytes[at] as number;
      if (number < 0) {
        if (byte === MARK_BYTE) number = 0;
      } else if (byte >= ZERO && byte <= ZERO + 9) {
        number = number * 10 + byte - ZERO;
      } else {
        onHeard(number);
        number = -1;
      }
    }
  };
}
