export type NormalForm = "NFC" | "NFD" | "NFKC" | "NFKD";

/** Text up to this length is always normalised exactly. Password hashes depend on that. */
const EXACT_LENGTH = 300;
/** Thirty marks with more to come. The two halfwidth sound marks become marks under NFKD. */
const PILE_OF_MARKS = /[\p{M}\uff9e\uff9f]{30}(?=[\p{M}\uff9e\uff9f])/gu;

/**
 * `String.prototype.normalize` in linear time. The built-in sorts a letter's marks by insertion,
 * which takes seconds for a line of them. This sorts them 30 at a time, the limit of Unicode's
 * stream-safe format, so the result differs only for a pile of marks that no language writes.
 */
export function normalise(text: string, form: NormalForm = "NFC"): string {
  if (text.length <= EXACT_LENGTH) return builtIn(text, form);
  let normal = "";
  let start = 0;
  for (const pile of text.matchAll(PILE_OF_MARKS)) {
    const end = pile.index + pile[0].length;
    normal += builtIn(text.slice(start, end), form);
    start = end;
  }
  return normal + builtIn(text.slice(start), form);
}

function builtIn(text: string, form: NormalForm): string {
  // biome-ignore lint/plugin: the one call, on text that is short or has no pile of marks
  return text.normalize(form);
}
