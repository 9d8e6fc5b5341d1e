// The Gateway shows text this way to a client with a small character set, and the Core accepts a
// name that is typed as it was shown.
import type { Charset } from "./preferences.ts";
import { graphemes } from "./text-width.ts";
import { normalise } from "./unicode.ts";

const SHOWABLE = { ascii: /^[\t\n -~]*$/, "latin-1": /^[\t\n -~\xa0-\xff]*$/ };
const INVISIBLE = /[\p{M}\p{Cf}]/gu;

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

/** Replaces what a character set lacks with the nearest thing that it has, or else with `?`. */
export function transliterate(text: string, charset: Charset): string {
  if (charset === "utf-8" || SHOWABLE[charset].test(text)) return text;
  return graphemes(text)
    .map((grapheme) => standInFor(normalise(grapheme), SHOWABLE[charset]) ?? "?")
    .join("");
}

/** Like `transliterate` to ASCII, but what has no stand-in stays as it is. */
export function nearestAscii(text: string): string {
  if (SHOWABLE.ascii.test(text)) return text;
  return graphemes(text)
    .map((grapheme) => standInFor(normalise(grapheme), SHOWABLE.ascii) ?? grapheme)
    .join("");
}

function standInFor(grapheme: string, showable: RegExp): string | undefined {
  if (showable.test(grapheme)) return grapheme;
  const parts = STAND_INS.get(grapheme) ?? normalise(grapheme, "NFKD").replace(INVISIBLE, "");
  const standIn = Array.from(parts, (part) => STAND_INS.get(part) ?? part).join("");
  return showable.test(standIn) ? standIn : undefined;
}
