import { nameKey } from "./names.ts";

/** Compiles a pattern in which `*` is any text, and case does not count. It never backtracks. */
export function wildcardMatcher(pattern: string): (text: string) => boolean {
  const [first = "", ...middle] = nameKey(pattern).split(/\*+/);
  const last = middle.pop();
  return (text) => {
    const subject = nameKey(text);
    if (last === undefined) return subject === first;
    if (!subject.startsWith(first)) return false;
    let position = first.length;
    for (const piece of middle) {
      const found = subject.indexOf(piece, position);
      if (found < 0) return false;
      position = found + piece.length;
    }
    return subject.slice(position).endsWith(last);
  };
}
