import { nameKey } from "./names.ts";

/** Whether all of `text` fits a pattern in which `*` is any text. It never backtracks. */
export function fitsPattern(text: string, pattern: string): boolean {
  const subject = nameKey(text);
  const [first = "", ...middle] = nameKey(pattern).split("*");
  const last = middle.pop();
  if (last === undefined) return subject === first;
  if (!subject.startsWith(first)) return false;
  let position = first.length;
  for (const piece of middle) {
    const found = subject.indexOf(piece, position);
    if (found < 0) return false;
    position = found + piece.length;
  }
  return subject.slice(position).endsWith(last);
}
