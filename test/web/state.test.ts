import { expect, onTestFinished, test, vi } from "vitest";
import { FEATURES } from "../../src/core/features/index.ts";
import { CommandRegistry } from "../../src/core/game/commands/registry.ts";
import { HistoryReader, openingGoal } from "../../web/state/history.ts";
import { append, historyCursor, newTab } from "../../web/state/scrollback.ts";
import { mayHoldPassword } from "../../web/state/secrets.ts";
import { strayKindOf } from "../../web/state/stray-commands.ts";
import { mentions } from "../../web/state/words.ts";
import { looksOf } from "../../web/view/colours.ts";
import { paragraphsOf } from "../../web/view/paragraphs.ts";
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

test("history is read on through short pages, refusals and a lost link, and gives up in the end", () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const asked = [];
  const reader = new HistoryReader(({ before }) => asked.push(before));
  const visit = { characterId: "me", after: 99 };
  const tab = newTab("channel:public", "Public");
  const line = (seq, channel) => ({ seq, text: "Hi.", event: { stream: tab.key, channel } });

  reader.start(visit);
  reader.read(tab, openingGoal(tab));
  reader.receive([line(90)]);
  expect(reader.retry()).toBe(true);
  vi.runAllTimers();
  reader.stop();
  reader.start(visit);
  reader.receive([line(80, "Public")]);
  expect(asked).toEqual([100, 90, 90, 90]);
  expect(tab.entries).toMatchObject([{ seq: 80 }]);

  reader.read(tab, () => false);
  while (reader.retry()) vi.runAllTimers();
  expect(asked.slice(4)).toEqual(Array(6).fill(80));
  expect(reader.isReading(tab)).toBe(false);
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

const VOCABULARY = {
  commands: ["@mail", "@pemit", "+request", "look", "who", "say", "scene"],
  channels: [{ name: "Staff", aliases: ["st"] }],
};

test.each([
  ["login", ["connect Al secret", "CO Al secret", 'create "Al B" secret', "oops\nconnect Al pw"]],
  ["secret", ["@password a=b", " @pas a=b", "hi\n@newpassword Al=b"]],
  ["command", ["page Cy=hi", "p Cy = hi", "page hi again", "pgae Cy Bo=hi", "/msg Cy hi"]],
  ["command", ["w Cy=hi", "wh hi", "mail Cy=Tea/At six", "@mail/quick Cy/Tea=Six", "@pem Cy=hi"]],
  ["command", ["+staff he cheats", "+st he cheats", "st he cheats", "+request Help", "WHO"]],
  [
    "command",
    ["scene/pose leans in.", "+scene/emit Hush.", "&plot_2 me=I did it", "appeal I lied"],
  ],
  [undefined, ["scene was fun", "& then x=1", "and/or not", "@ noon", "+ more"]],
  [undefined, ["hello", "who is on?", "look at that", ":waves.", "+1", "@Al hi", "pages of it"]],
  [undefined, ["see https://example.org/?a=b", "2+2=4", "w00t", "connect four?", "w/e"]],
])("talk that looks like a %s is noticed: %j", (kind, lines) => {
  expect(lines.filter((line) => strayKindOf(line, VOCABULARY) !== kind)).toEqual([]);
});

const POSE = "Al unrolls the chart and weighs its corners down with whatever is at hand.";
const BOX = "+---+\n| A |\n+---+";

test.each([
  [["drawn", BOX]],
  [["drawn", "  N\n  |\nW-+-E\n  |\n  S"]],
  [["drawn", "[Inn]---[Shed]"]],
  [["drawn", " /\\_/\\\n( o.o )\n > ^ <"]],
  [["drawn", "Name     Str  Dex\n-----------------\nAl        10   12"]],
  [["drawn", `${BOX}\n\n${BOX}`]],
  [["drawn", "╔═══╗\n║ A ║\n╚═══╝"]],
  [
    ["prose", `${POSE}\n`],
    ["drawn", BOX],
    ["prose", POSE],
  ],
  [
    ["prose", POSE],
    ["rule", "--------"],
    ["prose", "Later."],
  ],
  [["prose", `\t${POSE}   Then--slowly--he sits.\n\n\t"Well.  Here?"\n\n* * *\n\nHe nods`]],
  [["drawn", "+--+\nA line.\n".repeat(21)]],
  [["prose", "Obvious exits:\nInn  Shed  Lookout"]],
  [["prose", "  %r - A new line.\n  %t - A tab."]],
])("drawings are told from prose: %j", (...parts) => {
  const text = parts.map(([, part]) => part).join("\n");
  const found = paragraphsOf(text).map(({ kind, start, end }) => [kind, text.slice(start, end)]);
  expect(found).toEqual(parts);
});
