/** V8 prepares for the last 250 characters of what it looks for, and compares the rest naively. */
const BUILT_IN_LENGTH = 250;

/**
 * `text.indexOf(wanted, from)` in linear time. The built-in takes the product of the two lengths when
 * something long nearly matches in many places. This is Knuth, Morris and Pratt's search.
 */
export function findText(text: string, wanted: string, from = 0): number {
  if (wanted.length <= BUILT_IN_LENGTH) return text.indexOf(wanted, from);
  if (wanted.length > text.length - from) return -1;
  /** For each length that has matched, how much still does when the next character differs. */
  const fallback = new Int32Array(wanted.length + 1);
  const advance = (matched: number, code: number): number => {
    let length = matched;
    while (wanted.charCodeAt(length) !== code) {
      if (length === 0) return 0;
      length = fallback[length] ?? 0;
    }
    return length + 1;
  };
  for (let at = 1; at < wanted.length; at++) {
    fallback[at + 1] = advance(fallback[at] ?? 0, wanted.charCodeAt(at));
  }
  for (let at = from, matched = 0; at < text.length; at++) {
    matched = advance(matched, text.charCodeAt(at));
    if (matched === wanted.length) return at + 1 - matched;
  }
  return -1;
}
