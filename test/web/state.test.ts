import { expect, test } from "vitest";
import { FEATURES } from "../../src/core/features/index.ts";
import { CommandRegistry } from "../../src/core/game/commands/registry.ts";
import { append, historyCursor, newTab } from "../../web/state/scrollback.ts";
import { mayHoldPassword } from "../../web/state/secrets.ts";
import { mentions } from "../../web/state/words.ts";
import { looksOf } from "../../web/view/colours.ts";
import { contrast } from "../support/contrast.ts";

test("every way to type a secret command is kept out of the browser's storage", () => {
  const registry = new CommandRegistry();
  for (const { commands = [] } of FEATURES) for (const command of commands) registry.add(command);
  const words = registry
    .all()
    .filter(({ secret }) => secret)
    .flatMap(({ name, aliases = [], sign = name }) => [
      ...aliases,
      sign,
      ...Array.from(name, (_, at) => name.slice(0, at + 1)).filter((start) =>
        registry.abbreviated(start),
      ),
    ]);
  expect(words).toEqual(expect.arrayContaining(["@password", "@pas", "@pc"]));
  const lines = words.flatMap((word) => [
    `${word} a=b`,
    `  ${word.toUpperCase()}/switch a=b`,
    `look\n${word} a=b`,
    `+Public ${word} a=b`,
    `@chat Request=${word} a=b`,
    `page Al "Bo Peep"=${word} a=b`,
  ]);
  expect(lines.filter((line) => !mayHoldPassword(line))).toEqual([]);
  expect(["co Al secret", "\n Create Al secret"].every(mayHoldPassword)).toBe(true);
  const harmless = ["say @password", "+Public create a room", "@parent a", ":nods.\nCreate one."];
  expect(harmless.filter(mayHoldPassword)).toEqual([]);
});

test.each([
  [false, 20_000],
  [true, 40_000],
])("a long day's tab is bounded, and history takes over (being read: %s)", (isBeingRead, most) => {
  const tab = { ...newTab("story", "Story"), isBeingRead };
  let longest = 0;
  for (let seq = 1; seq <= 50_000; seq++) {
    append(tab, { type: "output", seq, text: "A line." });
    longest = Math.max(longest, tab.entries.length);
  }
  expect(longest).toBe(most);
  expect(tab.entries.length).toBe(50_001 - tab.entries[0].seq);
  expect(historyCursor(tab, 50_000)).toBe(tab.entries[0].seq);
});

test("a mention is the whole name", () => {
  const texts = ["Al waves.", "Hi, al!", "Also", "Hal", "éAl"];
  expect(texts.filter((text) => mentions(text, "Al"))).toEqual(["Al waves.", "Hi, al!"]);
});

test("every colour can be read on every background", () => {
  let worst = Infinity;
  for (let colour = 0; colour < 256; colour++) {
    for (let background = 0; background < 256; background++) {
      const { style } = looksOf({ colour, background });
      worst = Math.min(worst, contrast(style.color, style.background));
    }
  }
  expect(worst).toBeGreaterThanOrEqual(4.5);
});
