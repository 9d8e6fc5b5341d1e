import { plainText } from "../../../protocol/markup.ts";

/** Box-drawing and block characters, and the signs that rules are typed with, four or more. */
const DRAWING = /[\u2500-\u259f]+|[-=_*~#+]{4,}/g;
/** A line with nothing but such signs. */
const RULE = /^[-=_*~#+|/\\\s]{3,}$/;
/** The sides of a typed box, and the bars between its columns. */
const BAR = /(?<!\S)\|+(?!\S)/g;
/** A line with none of this is left as it is, without the cost of the other patterns. */
const DECORATED = /[-=_*~#+|/\\\t\u2500-\u259f]|^\s|\s$| {2}/;

/** Takes out what a screen reader would spell sign by sign, and puts commas between columns. */
export function withoutDecoration(styled: string): string {
  return styled
    .split("\n")
    .flatMap((line) => {
      const plain = plainText(line);
      if (!DECORATED.test(plain)) return line;
      const spoken = RULE.test(plain) ? "" : asSpoken(plain);
      if (spoken === plain) return line;
      return spoken === "" ? [] : spoken;
    })
    .join("\n");
}

function asSpoken(line: string): string {
  return line
    .replace(DRAWING, "  ")
    .replace(BAR, " ")
    .replaceAll("\t", "  ")
    .trim()
    .replace(/(?<=[\p{L}\p{N}]) {2,}/gu, ", ")
    .replace(/ {2,}/g, " ");
}
