import fc from "fast-check";
import { expect, test } from "vitest";
import { eventOutput, Output } from "../../src/gateway/output.ts";
import { gmcp } from "../../src/gateway/telnet/options/gmcp.ts";
import { profileOf } from "../../src/gateway/telnet/profile.ts";
import { eventRenderer, render } from "../../src/gateway/telnet/render/render.ts";
import { heading, table, text } from "../../src/protocol/blocks.ts";
import { fileReply } from "../../src/protocol/file-reply.ts";
import { expandCodes } from "../../src/protocol/markup.ts";
import { graphemes, textWidth } from "../../src/protocol/text-width.ts";
import { gmcpIn } from "./support.ts";

const FUZZ = { seed: 4201, numRuns: 300 };
const bytesOf = (chosen, ...blocks) => render(new Output(blocks), profileOf({}, chosen));
const linesOf = (chosen, ...blocks) =>
  Buffer.from(bytesOf(chosen, ...blocks), "latin1")
    .toString()
    .split("\r\n")
    .slice(0, -1);
const event = (fields, payload) =>
  eventOutput(
    { type: "say", stream: "location:1", ...fields, payload: JSON.stringify(payload) },
    {},
  );

test.each([
  ["%xr", "31", "31", "31"],
  ["%xh%xu%xB", "1;4;44", "1;4;44", "1;4;44"],
  ["%x<9>", "38;5;9", "38;5;9", "1;31"],
  ["%x<17>", "38;5;17", "38;5;17", "34"],
  ["%x<#5fd7ff>", "38;2;95;215;255", "38;5;81", "1;36"],
  ["%x<#808080>", "38;2;128;128;128", "38;5;244", "37"],
  ["%x<#444444>", "38;2;68;68;68", "38;5;238", "1;30"],
])("%s steps down", (code, ...sequences) => {
  const block = text(expandCodes(`${code}a%xnb`));
  expect(["true", "256", "16", "none"].flatMap((colour) => linesOf({ colour }, block))).toEqual([
    ...sequences.map((sequence) => `\x1b[${sequence}ma\x1b[0mb`),
    "ab",
  ]);
});

test("text steps down to Latin-1 and ASCII", () => {
  const block = text("Zoe\u0308 Łódź ﬁ ½ ß “x”… 👨‍👩‍👧 a\u200bb");
  expect(bytesOf({ charset: "latin-1" }, block)).toBe('Zoë Lódz fi ½ ß "x"... ? ab\r\n');
  expect(bytesOf({ charset: "ascii" }, block)).toBe('Zoe Lodz fi 1/2 ss "x"... ? ab\r\n');
});

test("TinyFugue gets ASCII, unless it agrees to more", () => {
  const terminalTypes = ["TINYFUGUE", "ANSI-ATTR", "ANSI"];
  expect(profileOf({ terminalTypes }, {}).charset).toBe("ascii");
  expect(profileOf({ terminalTypes, charset: "utf-8" }, {}).charset).toBe("utf-8");
});

test("no text gives a client a control, a lone 255, or a byte outside its set", () => {
  const unit = fc.oneof(
    fc.string({ unit: "binary", maxLength: 1 }),
    fc.constantFrom("\x1b", "[A", "\x9b", "\r", "\n", "\x07", "ÿ", "’", "\x1b[31m", "\ud800"),
  );
  fc.assert(
    fc.property(fc.string({ unit }), (words) => {
      const blocks = [text(words), heading(words), table([words], [[words]])];
      expect(bytesOf({ charset: "ascii" }, ...blocks)).toMatch(/^([\t -~]|\r\n)*$/);
      expect(bytesOf({ charset: "latin-1" }, ...blocks)).toMatch(
        /^([\t -~\xa0-\xfe]|\xff\xff|\r\n)*$/,
      );
      expect(linesOf({}, ...blocks).join("")).not.toMatch(/[^\P{Cc}\t]/u);
    }),
    FUZZ,
  );
});

const WHO = table(
  ["Name", "Idle", "Doing"],
  [
    ["한글", "1s", "Writing a very long pose"],
    ["👨‍👩‍👧e\u0301", "", "…"],
  ],
);

test("tables are padded by display width, and wrap to fit", () => {
  expect(linesOf({ width: 26 }, WHO)).toEqual([
    "Name  Idle  Doing",
    "한글  1s    Writing a very",
    "            long pose",
    "👨‍👩‍👧e\u0301         …",
  ]);
  expect(linesOf({ charset: "ascii" }, table(["A", "B"], [["…", "x"]]))).toEqual([
    "A    B",
    "...  x",
  ]);
});

test("any table fits any width, and loses nothing", () => {
  const cell = fc.string({
    unit: fc.constantFrom("x", "x", " ", "한", "😀", "\n"),
    size: "medium",
  });
  const rows = fc.array(fc.array(cell, { minLength: 5, maxLength: 5 }), { maxLength: 3 });
  const count = (strings) => strings.join("").match(/[x한😀]/gu)?.length;
  fc.assert(
    fc.property(rows, fc.integer({ min: 20, max: 90 }), (cells, width) => {
      const lines = linesOf({ width }, table([..."ABCDE"], cells));
      expect(Math.max(...lines.map(textWidth))).toBeLessThanOrEqual(width);
      expect(count(lines)).toBe(count(cells.flat()));
    }),
    FUZZ,
  );
});

test("long text is split into the same characters as short text", () => {
  for (let lead = 0; lead < 16; lead++) {
    const characters = [..."x".repeat(lead), ...Array(60).fill(["👨‍👩‍👧", "🇳🇿", "e\u0301"]).flat()];
    expect(graphemes(characters.join(""))).toEqual(characters);
  }
});

test("a screen reader gets no rules, boxes, columns or colour, and speech as it was said", () => {
  const profile = profileOf({ terminalTypes: ["A", "B", "MTTS 333"] }, {});
  const art =
    "+------+\n| Menu |\n╔═══╗\n===== \x1b[31mNews\x1b[0m =====\n\nNorth Gate  Up\nHuh?  Well... :-)";
  const blocks = [
    heading("Hall"),
    text("-=-=-=-"),
    text(art),
    table(["Name", "Idle", "Doing"], [["Al", "1s", ""]]),
  ];
  expect(render(new Output(blocks), profile)).toBe(
    "Hall\r\nMenu\r\nNews\r\n\r\nNorth Gate, Up\r\nHuh? Well... :-)\r\nName: Al, Idle: 1s\r\n",
  );
  expect(render(event({}, { character_name: "Al", message: "oh ****" }), profile)).toBe(
    'Al says, "oh ****"\r\n',
  );
});

test("clients that differ only in width share one rendering of an event", () => {
  const rendererOf = (chosen) => eventRenderer(profileOf({}, chosen));
  expect(rendererOf({ width: 80 })).toBe(rendererOf({ width: 132 }));
  expect(rendererOf({ colour: "16" })).not.toBe(rendererOf({}));
});

test("GMCP carries channel talk and panels, and names a plugin as itself", () => {
  let sent = "";
  let sideband = null;
  const wire = { write: (bytes) => (sent += bytes) };
  gmcp.onEnable({ wire, setSideband: (made) => (sideband = made) });
  const payload = { channel: "Public", character_name: "Al", message: "ÿes" };
  const stream = "channel:public";
  sideband.onOutput(event({}, payload));
  sideband.onOutput(event({ stream, type: "system" }, payload));
  sideband.onOutput(event({ stream }, payload));
  sideband.onOutput(event({ stream, actorKind: "plugin", actorId: "bot" }, payload));
  sideband.onView("panels", '[{"plugin":"hp"}]');
  expect(gmcpIn(sent)).toEqual([
    [
      "Comm.Channel.Text",
      { channel: "Public", talker: "Al", text: expect.stringContaining("ÿes") },
    ],
    [
      "Comm.Channel.Text",
      { channel: "public", talker: "bot", text: expect.stringContaining("bot") },
    ],
    ["HoloMUSH.Panels", [{ plugin: "hp" }]],
  ]);
});

test("a screen reader gets a file exactly as it is", () => {
  const profile = profileOf({ terminalTypes: ["A", "B", "MTTS 333"] }, {});
  const file = fileReply({ name: "scene-1.txt", content: "Al  waves | bows.\n=====" });
  expect(render(new Output(file), profile)).toBe(
    "--- Begin scene-1.txt ---\r\nAl  waves | bows.\r\n=====\r\n--- End scene-1.txt ---\r\n",
  );
});
