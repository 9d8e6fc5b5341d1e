import { createHash } from "node:crypto";

const MAX_REMEMBERED = 4096;

const remembered = new Map<string, number>();

/**
 * What the index of events has in place of a stream's name, which makes it a third of the size. It is
 * stored, so it must never change. Two streams with one key only make each other slower to read.
 */
export function streamKey(stream: string): number {
  let key = remembered.get(stream);
  if (key === undefined) {
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    key = createHash("sha256").update(stream).digest().readIntBE(0, 6);
    remembered.set(stream, key);
  }
  return key;
}
