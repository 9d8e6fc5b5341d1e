import { expect, test } from "vitest";
import { heading, text } from "../../src/protocol/blocks.ts";
import { fileIn, fileReply } from "../../src/protocol/file-reply.ts";
import {
  escapeCodes,
  expandCodes,
  messageFields,
  plainText,
  toSpans,
  withoutStrayControls,
} from "../../src/protocol/markup.ts";
import { seededRandom } from "../support/random.ts";

test.each([
  ["a%rb%Rc%td%be", "a\nb\nc\td e"],
  ["100%% and %%r", "100% and %r"],
  ["%xrred%xn %cggreen", "\x1b[31mred\x1b[0m \x1b[32mgreen\x1b[0m"],
  ["%xh%xBx", "\x1b[1m\x1b[44mx\x1b[0m"],
  ["%x<#ff8000>x%x<208>y", "\x1b[38;2;255;128;0mx\x1b[38;5;208my\x1b[0m"],
  ["%x<200 10 10>x", "\x1b[38;2;200;10;10mx\x1b[0m"],
  ["a%rhttps://a.example/%b3%cb", "a\nhttps://a.example/%b3%cb"],
  ["a%rwww.a.example/%b3", "a\nwww.a.example/%b3"],
  ["%xuhttp://a.example%xn%rnext", "\x1b[4mhttp://a.example\x1b[0m\nnext\x1b[0m"],
  ["awww.%bcute", "awww. cute"],
])("%j expands to %j", (typed, styled) => {
  expect(expandCodes(typed)).toBe(styled);
});

test.each([
  "50% off, 100%",
  "%q0 %n %xz %x<256> %x<1 2 256> %x<1 2> %x<#12> %x",
  "[add(1,2)] {a} \\b",
  "https://a.example/caf%C3%A9%20%cb%b3?a=%25",
])("%j stays as typed", (typed) => {
  expect(messageFields(typed)).toEqual({ message: typed });
});

test("spans carry the style of their text", () => {
  expect(toSpans(expandCodes("a%xr%xhb%xn%x<#010203>c"))).toEqual([
    { text: "a" },
    { text: "b", colour: 1, bold: true },
    { text: "c", colour: "#010203" },
  ]);
});

test("whatever the text, only colour gets through, and it ends with the text", () => {
  const pieces = [..."%%%xcrnb[;m<>#30 é\x1b\x07\r\x9b\u202e", "\x1b[", "\x1b[31m", "http://"];
  const random = seededRandom(5);
  for (let round = 0; round < 5000; round++) {
    const typed = Array.from({ length: 12 }, () => pieces[Math.floor(random() * pieces.length)]);
    const styled = expandCodes(withoutStrayControls(typed.join("")));
    const spans = toSpans(`${styled}.`);
    expect(plainText(styled)).not.toMatch(/[^\P{Cc}\t\n]|\u202e/u);
    expect(spans.map((span) => span.text).join("")).toBe(`${plainText(styled)}.`);
    expect(spans.at(-1)).toEqual({ text: expect.any(String) });
  }
});

test("a file is recognised in its reply, and not in a look at something dressed up as one", () => {
  const file = { name: "scene-1.html", content: "<p>Hi</p>" };
  const [begin, body, end] = fileReply(file);
  expect(fileIn([begin, body, end, text("More.")])).toEqual(file);
  expect(fileIn([begin, body, text(end.heading)])).toBeUndefined();
  expect(fileIn([heading("Hall"), body, end])).toBeUndefined();
  expect(fileIn(fileReply({ ...file, name: "../run.sh" }))).toBeUndefined();
  expect(fileIn([])).toBeUndefined();
});

test("escaped text comes out as it went in", () => {
  const pieces = [..."%%%%xcrtb3 ", "<1>", "http://", "www.", "://"];
  const random = seededRandom(6);
  for (let round = 0; round < 20_000; round++) {
    const pick = () => pieces[Math.floor(random() * pieces.length)];
    const literal = Array.from({ length: 10 }, pick).join("");
    expect(expandCodes(escapeCodes(literal))).toBe(literal);
  }
});
