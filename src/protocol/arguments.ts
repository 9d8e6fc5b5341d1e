// How what a player types is split into its parts. Every function here takes linear time.

/**
 * Text in quotes: straight, or curled as phones and word processors do. A quote opens and closes
 * only at the edge of a word, so the apostrophe in `O'Brien` is none.
 */
const QUOTED =
  /(?<![\p{L}\p{M}\p{N}])(?:["“”„«][^"“”„«»]+["“”»]|['‘’](?:[^'‘’]|(?<=[\p{L}\p{M}\p{N}])['’](?=\p{L}))+['’])(?![\p{L}\p{N}])/gu;
const WHOLLY_QUOTED = new RegExp(`^${QUOTED.source}$`, "u");
const POSSESSIVE = /(?<=\S)(?:['’ʼ]s|(?<=s)['’ʼ])\s+(?=\S)/gi;
const ORDINAL_WORDS = "first second third fourth fifth sixth seventh eighth ninth tenth".split(" ");
const ORDINAL = new RegExp(
  `^(?:([1-9]\\d{0,3})(?:st|nd|rd|th)|(${ORDINAL_WORDS.join("|")}))\\s+`,
  "i",
);

export type Halves = [left: string, right: string];

/** What is inside the quotes, if they are around the whole text. Otherwise the text itself. */
export function unquote(typed: string): string {
  const text = typed.trim();
  return WHOLLY_QUOTED.test(text) ? text.slice(1, -1).trim() : text;
}

/**
 * Splits `left=right` at the first `=`. With no `=`, `right` is `undefined`. Quotes do not count: no
 * name has an `=`, and a quote that was left open must not change whom a message goes to.
 */
export function splitAtEquals(args: string): [left: string, right: string | undefined] {
  const at = args.indexOf("=");
  return at < 0 ? [args, undefined] : halves(args, at, 1);
}

/** Splits at each comma outside quotes. The parts keep their quotes. */
export function splitAtCommas(args: string): string[] {
  return partsOf(args, /(?<=^|,)[^,]*/g).map((part) => part.trim());
}

/** Splits at spaces outside quotes, into at most `limit` words. The words keep their quotes. */
export function splitWords(args: string, limit?: number): string[] {
  return partsOf(args, /\S+/g, limit);
}

/** The first word, or what is in the first quotes, and the rest as it was typed. */
export function splitFirstWord(args: string): Halves {
  const text = args.trim();
  const [first = ""] = splitWords(text, 1);
  return [unquote(first), text.slice(first.length).trim()];
}

/** Splits at the last of some words outside quotes, so that `put ship in a bottle in chest` works. */
export function splitAtWord(args: string, ...words: string[]): Halves | undefined {
  const parts = splitWords(args);
  const at = parts.findLastIndex((part) => words.includes(part.toLowerCase()));
  if (at < 1 || at === parts.length - 1) return undefined;
  return [parts.slice(0, at).join(" "), parts.slice(at + 1).join(" ")];
}

/** Splits at the first `/` that is not written `\/`. On the left, each `\/` becomes `/`. */
export function splitAtSlash(args: string): [left: string, right: string | undefined] {
  const at = args.search(/(?<!\\)\//);
  const [left, right] = at < 0 ? [args, undefined] : halves(args, at, 1);
  return [left.replaceAll("\\/", "/"), right];
}

/** Each way to read the text as `<holder>'s <thing>`, the shortest holder first. */
export function* splitPossessive(args: string): Generator<Halves, undefined> {
  for (const mark of masked(args).matchAll(POSSESSIVE)) {
    yield halves(args, mark.index, mark[0].length);
  }
}

/** Reads `2nd pebble` or `second pebble`. The place counts from 1. */
export function splitOrdinal(args: string): [place: number, name: string] | undefined {
  const [ordinal, digits, word = ""] = ORDINAL.exec(args) ?? [];
  if (!ordinal) return undefined;
  const place = digits ? Number(digits) : ORDINAL_WORDS.indexOf(word.toLowerCase()) + 1;
  return [place, args.slice(ordinal.length)];
}

function halves(text: string, at: number, gap: number): Halves {
  return [text.slice(0, at).trim(), text.slice(at + gap).trim()];
}

function partsOf(text: string, part: RegExp, limit = Number.POSITIVE_INFINITY): string[] {
  const parts: string[] = [];
  for (const found of masked(text).matchAll(part)) {
    if (parts.push(text.slice(found.index, found.index + found[0].length)) >= limit) break;
  }
  return parts;
}

/** The text at the same length, with nothing in quotes that could be taken for a separator. */
function masked(text: string): string {
  return text.replace(QUOTED, (quoted) => "_".repeat(quoted.length));
}
