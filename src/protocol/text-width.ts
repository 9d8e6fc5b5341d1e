import { eastAsianWidth } from "get-east-asian-width";

const PRINTABLE_ASCII = /^[ -~]*$/;
const INVISIBLE = /^[\p{M}\p{Cf}]+$/u;
const EMOJI = /\p{Emoji_Presentation}|\ufe0f/u;
/** The segmenter's time grows with the square of its input, so it is given this much at once. */
const WINDOW = 256;

let segmenter: Intl.Segmenter | undefined;

/** Splits plain text into what a reader sees as characters. */
export function graphemes(text: string): string[] {
  if (PRINTABLE_ASCII.test(text)) return [...text];
  segmenter ??= new Intl.Segmenter();
  const found: string[] = [];
  for (let start = 0; start < text.length; ) {
    const window = text.slice(start, start + WINDOW);
    const segments = Array.from(segmenter.segment(window), ({ segment }) => segment);
    // The window may end inside a pair of surrogates, and so mislead about its last two.
    if (start + WINDOW < text.length) segments.splice(Math.max(1, segments.length - 2));
    found.push(...segments);
    start += segments.join("").length;
  }
  return found;
}

/** How many terminal columns one line of plain text takes. */
export function textWidth(text: string): number {
  if (PRINTABLE_ASCII.test(text)) return text.length;
  return graphemes(text).reduce((width, grapheme) => width + graphemeWidth(grapheme), 0);
}

function graphemeWidth(grapheme: string): number {
  if (INVISIBLE.test(grapheme)) return 0;
  return EMOJI.test(grapheme) ? 2 : eastAsianWidth(grapheme.codePointAt(0) ?? 0);
}
