import { memoised } from "../../platform/memoised.ts";
import { findText } from "../../protocol/find-text.ts";
import { nameKey } from "./names.ts";

/** Each key of a lock may test the same long attribute. */
const subjectOf = memoised(nameKey);

/** Compiles a pattern in which `*` is any text, and case does not count. It never backtracks. */
export function wildcardMatcher(pattern: string): (text: string) => boolean {
  const [first = "", ...middle] = nameKey(pattern).split(/\*+/);
  const last = middle.pop();
  return (text) => {
    const subject = subjectOf(text);
    if (last === undefined) return subject === first;
    if (!subject.startsWith(first)) return false;
    let position = first.length;
    for (const piece of middle) {
      const found = findText(subject, piece, position);
      if (found < 0) return false;
      position = found + piece.length;
    }
    return subject.slice(position).endsWith(last);
  };
}
