// Comparing and merging texts, by whole lines.
import type { Hunk } from "../../../protocol/pages/shapes.ts";

/** If the parts that differ are larger than this, in lines multiplied, they count as one hunk. */
const MAX_CELLS = 250_000;

const linesOf = (text: string): string[] => (text === "" ? [] : text.split("\n"));

/** What turns one text into the other, by their longest common subsequence. */
export function hunksBetween(older: string, newer: string): Hunk[] {
  const [a, b] = [linesOf(older), linesOf(newer)];
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  while (Math.min(a.length, b.length) > start && a.at(-1) === b.at(-1)) {
    a.pop();
    b.pop();
  }
  const [before, after] = [a.slice(start), b.slice(start)];
  const hunks: Hunk[] = [];
  let [from, to] = [0, 0];
  for (const [i, j] of [...commonLines(before, after), [before.length, after.length] as const]) {
    if (i > from || j > to) {
      hunks.push({ at: start + from, removed: before.slice(from, i), added: after.slice(to, j) });
    }
    [from, to] = [i + 1, j + 1];
  }
  return hunks;
}

/** Both sets of changes to `base`, or `undefined` if they change the same lines in different ways. */
export function merge(base: string, ours: string, theirs: string): string | undefined {
  const hunks = [...hunksBetween(base, theirs), ...hunksBetween(base, ours)];
  hunks.sort((a, b) => a.at - b.at || a.removed.length - b.removed.length);
  const lines = linesOf(base);
  const parts: (readonly string[])[] = [];
  let done = 0;
  let last: Hunk | undefined;
  for (const hunk of hunks) {
    if (hunk.at === last?.at && JSON.stringify(hunk) === JSON.stringify(last)) continue;
    // Two insertions at one place have no right order.
    if (hunk.at < done || (hunk.at === last?.at && hunk.removed.length === 0)) return undefined;
    parts.push(lines.slice(done, hunk.at), hunk.added);
    done = hunk.at + hunk.removed.length;
    last = hunk;
  }
  return [...parts, lines.slice(done)].flat().join("\n");
}

/** Pairs of positions, in order. */
function commonLines(a: readonly string[], b: readonly string[]): (readonly [number, number])[] {
  if (a.length * b.length > MAX_CELLS) return [];
  const width = b.length + 1;
  const lengths = new Uint16Array((a.length + 1) * width);
  const lengthFrom = (i: number, j: number): number => lengths[i * width + j] ?? 0;
  for (let i = a.length - 1; i >= 0; i--) {
    for (let j = b.length - 1; j >= 0; j--) {
      lengths[i * width + j] =
        a[i] === b[j]
          ? lengthFrom(i + 1, j + 1) + 1
          : Math.max(lengthFrom(i + 1, j), lengthFrom(i, j + 1));
    }
  }
  const pairs: [number, number][] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    if (a[i] === b[j]) pairs.push([i++, j++]);
    else if (lengthFrom(i + 1, j) >= lengthFrom(i, j + 1)) i++;
    else j++;
  }
  return pairs;
}
