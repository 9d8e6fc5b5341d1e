import { eastAsianWidth } from "get-east-asian-width";

const PRINTABLE_ASCII = /^[ -~]*$/;
const INVISIBLE = /^[\p{M}\p{Cf}]+$/u;
const EMOJI = /\p{Emoji_Presentation}|\ufe0f/u;
/** Below this come the Latin letters and signs, of which only the soft hyphen is not one column. */
const FIRST_MARK = 0x300;
const SOFT_HYPHEN = 0xad;

/**
 * What a reader sees as one character: a flag, or any character with its marks, skin tone, tags,
 * Hangul vowel and final, and the emoji joined to it. `Intl.Segmenter` knows a few more rules, which
 * terminals ignore, and takes a hundred times as long.
 */
export const GRAPHEME =
  /\p{RI}{2}|.(?:[\p{M}\p{Emoji_Modifier}\u{e0020}-\u{e007f}\u1160-\u11ff\u200c]|\u200d\p{Extended_Pictographic}?)*/gsu;

/** If so, each of its code units is a character, and one column wide. */
export const isPrintableAscii = (text: string): boolean => PRINTABLE_ASCII.test(text);

/** Splits plain text into what a reader sees as characters. */
export function graphemes(text: string): string[] {
  return text.match(GRAPHEME) ?? [];
}

/** How many terminal columns one line of plain text takes. */
export function textWidth(text: string): number {
  if (isPrintableAscii(text)) return text.length;
  return graphemes(text).reduce((width, grapheme) => width + graphemeWidth(grapheme), 0);
}

export function graphemeWidth(grapheme: string): number {
  const code = grapheme.codePointAt(0) ?? 0;
  if (grapheme.length === 1 && code < FIRST_MARK) return code === SOFT_HYPHEN ? 0 : 1;
  if (INVISIBLE.test(grapheme)) return 0;
  return EMOJI.test(grapheme) ? 2 : eastAsianWidth(code);
}
