import { expect, test } from "vitest";
import { hunksBetween, merge } from "../../../src/core/features/pages/line-changes.ts";
import { blocksToPlainText } from "../../../src/protocol/blocks.ts";
import { toSpans } from "../../../src/protocol/markup.ts";
import { markdownToBlocks } from "../../../src/protocol/pages/to-blocks.ts";
import { seededRandom } from "../../support/random.ts";

const shown = (markdown) => blocksToPlainText(markdownToBlocks(markdown));

test.each([
  ["# A\ntext\n## B\nmore\n\nlast", "A\ntext\n\nB\nmore\n\nlast"],
  ["- a\n  - b\n    c\n- d\n\n3. x\n4. y", "- a\n  - b\n    c\n- d\n\n3. x\n4. y"],
  ["> a\n> b\n\n```\n *x*\n```", "> a\n> b\n\n     *x*"],
  ["| A | B |\n|-|-|\n| [[P\\|long]] | 2 |\n\nend", "A     B\nlong  2\n\nend"],
  [
    "[map](https://example.org/m) <https://example.org>",
    "map (https://example.org/m) https://example.org",
  ],
  ["![A ship](ship.png) ~~old~~ `[[x]]`", "[Image: A ship] ~~old~~ [[x]]"],
  ["<b>x</b> [y](javascript:z) &amp; &#x202e;", "<b>x</b> [y](javascript:z) & "],
])("%j is laid out for a terminal", (markdown, expected) => {
  expect(shown(markdown)).toBe(expected);
});

test("styles nest, and an entity cannot spell a colour", () => {
  const [{ text }] = markdownToBlocks("**a *b* c** &#27;[31md");
  const styles = toSpans(text).map(({ text, bold, italic, colour }) => [
    text,
    bold,
    italic,
    colour,
  ]);
  expect(styles.map((style) => style.filter(Boolean))).toEqual([
    ["a ", true],
    ["b", true, true],
    [" c", true],
    [" \ufffd[31md"],
  ]);
});

test("a merge has every line that either side added, and none that either removed", () => {
  const random = seededRandom(18);
  const base = Array.from({ length: 12 }, (_, at) => `line${at}`);
  const edited = (who) =>
    base.flatMap((line) => {
      const roll = random();
      return roll < 0.06
        ? []
        : roll < 0.12
          ? [who + line]
          : roll < 0.18
            ? [line, who + line]
            : [line];
    });
  let clashes = 0;
  for (let round = 0; round < 500; round++) {
    const [ours, theirs] = [edited("al"), edited("bob")];
    const [b, o, t] = [base, ours, theirs].map((lines) => lines.join("\n"));
    expect(merge(b, o, b)).toBe(o);
    expect(merge(b, o, o)).toBe(o);
    const merged = merge(b, o, t);
    expect(merge(b, t, o)).toBe(merged);
    if (merged === undefined) {
      clashes++;
      continue;
    }
    const survives = (line) =>
      !base.includes(line) || (ours.includes(line) && theirs.includes(line));
    expect(merged.split("\n").sort()).toEqual(
      [...new Set([...ours, ...theirs])].filter(survives).sort(),
    );
  }
  expect(clashes).toBeGreaterThan(0);
  expect(clashes).toBeLessThan(250);
});

test("texts too large to compare closely differ in one hunk", () => {
  const numbered = (step) => Array.from({ length: 5000 }, (_, at) => at * step).join("\n");
  expect(hunksBetween(numbered(1), numbered(2))).toMatchObject([{ at: 1 }]);
});
