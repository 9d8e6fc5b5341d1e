// The Gateway shows text this way to a client with a small character set, and the Core accepts a
// name that is typed as it was shown.
import type { Charset } from "./preferences.ts";
import { GRAPHEME } from "./text-width.ts";
import { normalise } from "./unicode.ts";

/** The characters that each set lacks. Escape is not one, so that styled text keeps its colours. */
const LACKED = { ascii: "[^\\t\\n\\x1b -~]", "latin-1": "[^\\t\\n\\x1b -~\\xa0-\\xff]" };
const UNSHOWABLE = {
  ascii: new RegExp(`(?=${LACKED.ascii})(?:${GRAPHEME.source})`, GRAPHEME.flags),
  "latin-1": new RegExp(`(?=${LACKED["latin-1"]})(?:${GRAPHEME.source})`, GRAPHEME.flags),
};
const ASCII = /^[ -~]*$/;
const INVISIBLE = /[\p{M}\p{Cf}\p{Cc}]/gu;

/** Each stand-in, with the characters that it stands for. Accents and ligatures need no entry. */
// biome-ignore format: a table reads best packed
const STAND_INS = new Map(
  Object.entries({
    "'": "‘’‚‛′ʼ´", '"': "“”„‟″«»", "-": "‐‑‒–−─━┄┈", "--": "—―", "=": "═", "|": "│┃║¦",
    "+": "┌┐└┘├┤┬┴┼╔╗╚╝╠╣╦╩╬╭╮╯╰†", "#": "█▓▒░■", "*": "•·●○★☆", "/": "⁄÷", x: "×", "!": "¡",
    "<": "‹", ">": "›", "<-": "←", "->": "→", "<=": "≤", ">=": "≥", "!=": "≠", "+/-": "±",
    "(c)": "©", "(R)": "®", EUR: "€", GBP: "£", JPY: "¥", c: "¢", deg: "°", ",": "、", ".": "。",
    ss: "ß", AE: "Æ", ae: "æ", OE: "Œ", oe: "œ", O: "Ø", o: "ø", L: "Ł", l: "ł", D: "ĐÐ", d: "đð",
    Th: "Þ", th: "þ", i: "ı", u: "µ",
  }).flatMap(([standIn, characters]) => [...characters].map((one) => [one, standIn] as const)),
);

/** By code point, for the first two planes. Unicode's size is the bound, at about a megabyte. */
const knownStandIns: (string | null | undefined)[] = [];
const KNOWN_CODE_POINTS = 0x20000;

/** Replaces what a character set lacks with the nearest thing that it has, or else with `?`. */
export function transliterate(text: string, charset: Charset): string {
  if (charset === "utf-8" || text.search(UNSHOWABLE[charset]) < 0) return text;
  return normalise(text).replace(UNSHOWABLE[charset], (grapheme) => standInFor(grapheme) ?? "?");
}

/** Like `transliterate` to ASCII, but what has no stand-in stays as it is. */
export function nearestAscii(text: string): string {
  if (ASCII.test(text)) return text;
  return normalise(text).replace(UNSHOWABLE.ascii, (grapheme) => standInFor(grapheme) ?? grapheme);
}

/** Goes by the first code point, since the rest are marks and the like. */
function standInFor(grapheme: string): string | null {
  const code = grapheme.codePointAt(0) ?? 0;
  const known = knownStandIns[code];
  if (known !== undefined) return known;
  const standIn = inAscii(String.fromCodePoint(code));
  if (code < KNOWN_CODE_POINTS) knownStandIns[code] = standIn;
  return standIn;
}

function inAscii(character: string): string | null {
  let standIn = "";
  const parts = STAND_INS.get(character) ?? normalise(character, "NFKD").replace(INVISIBLE, "");
  for (const part of parts) standIn += STAND_INS.get(part) ?? part;
  return ASCII.test(standIn) ? standIn : null;
}
