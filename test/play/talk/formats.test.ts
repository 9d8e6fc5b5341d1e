import { expect, test } from "vitest";
import { HTML } from "../../../src/core/features/scenes/formats.ts";
import { expandCodes } from "../../../src/protocol/markup.ts";

test.each([
  ["a   b%r c", "a&nbsp;&nbsp; b<br>\n&nbsp;c"],
  ['🎲 "</p>" &amp;', "&#127922; &#34;&#60;/p&#62;&#34; &#38;amp;"],
  ["%x<208>a", '<span style="color: rgb(255, 135, 0)">a</span>'],
  ["%x<244>a", '<span style="color: rgb(128, 128, 128)">a</span>'],
  [
    "%x<#010203>%xh%xGa",
    '<span style="color: #010203; background: #5c5; font-weight: bold">a</span>',
  ],
])("%j is exported as %j", (typed, html) => {
  expect(HTML.line(expandCodes(typed))).toBe(`<p>${html}</p>`);
});
