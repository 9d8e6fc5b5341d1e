import { expect, test } from "vitest";
import { HTML } from "../../../src/core/features/scenes/commands/formats.ts";
import { expandCodes } from "../../../src/protocol/markup.ts";
import { contrast } from "../../support/contrast.ts";

test.each([
  ["a   b%r c", "a&nbsp;&nbsp; b<br>\n&nbsp;c"],
  ['🎲 "</p>" &amp;', "&#127922; &#34;&#60;/p&#62;&#34; &#38;amp;"],
  ["%x<208>a", '<span style="color: rgb(255 135 0)">a</span>'],
  ["%x<250>a", '<span style="color: rgb(188 188 188)">a</span>'],
  ["%xWa", '<span style="color: rgb(0 0 0); background: rgb(201 201 201)">a</span>'],
  ["%xia", '<span style="color: rgb(0 0 0); background: rgb(201 201 201)">a</span>'],
  [
    "%x<#010203>%xh%xGa",
    '<span style="color: rgb(1 2 3); background: rgb(79 154 85); font-weight: bold">a</span>',
  ],
])("%j is exported as %j", (typed, html) => {
  expect(HTML.line(expandCodes(typed))).toBe(`<p>${html}</p>`);
});

test.each(["%xw%xW", "%x<#ffffff>%xW", "%xx%xX", "%xx", "%x<#181818>", "%xy%xi"])(
  "%s can be read in a web page",
  (codes) => {
    const html = HTML.line(expandCodes(`${codes}a`));
    const [ink, paper = "rgb(24 24 24)"] = html.match(/rgb\(.*?\)/g);
    expect(contrast(ink, paper)).toBeGreaterThanOrEqual(4.5);
  },
);
