import { expect, test } from "vitest";
import { describeEvent } from "../../src/protocol/describe-event.ts";
import { toSpans } from "../../src/protocol/markup.ts";
import { seededRandom } from "../support/random.ts";

function byPlugin(type, payload, { stream = "location:1", nospoof = false } = {}) {
  const event = {
    stream,
    type,
    actorKind: "plugin",
    actorId: "dice",
    payload: JSON.stringify(payload),
  };
  return describeEvent(event, { isActor: false, nospoof });
}

const CLAIMS = { character_name: "Al", message: "hi", no_space: true, to: ["Al", "Bob"] };

test.each([
  ["say", 'dice says, "hi"'],
  ["pose", "dice hi"],
  ["ooc", '<OOC> dice says, "hi"'],
  ["page", "dice pages: hi"],
  ["whisper", "dice whispers: hi"],
  ["arrive", "dice has arrived."],
  ["emit", "hi"],
  ["constructor", undefined],
])("a plugin's %s is shown as %j, whatever it claims", (type, shown) => {
  expect(byPlugin(type, CLAIMS)).toBe(shown);
});

test("the stream, and not the payload, says which channel a line is on", () => {
  const stream = "channel:public";
  expect(byPlugin("pose", { ...CLAIMS, channel: "Public" }, { stream })).toBe("<Public> dice hi");
  expect(byPlugin("pose", { ...CLAIMS, channel: "Staff" }, { stream })).toBe("<public> dice hi");
  expect(byPlugin("pose", { ...CLAIMS, channel: "Staff" })).toBe("dice hi");
});

test("nospoof marks every line of free text", () => {
  expect(byPlugin("system", { message: "a\n[Al:] b" }, { nospoof: true })).toBe(
    "[dice:] a\n[dice:] [Al:] b",
  );
});

test("any payload is worded safely, and never in a character's name", () => {
  const random = seededRandom(11);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const values = [
    null,
    true,
    0,
    "",
    "a\nb",
    "\x1b[2J\x07\r",
    "\x1b[31mx",
    [],
    [[null]],
    { toString: 1 },
  ];
  const keys = ["message", "styled", "action", "pose", "no_space", "to", "channel"];
  const types = [
    "say",
    "pose",
    "ooc",
    "emit",
    "system",
    "page",
    "whisper",
    "leave",
    "channel_join",
  ];
  for (let round = 0; round < 5000; round++) {
    const fields = Object.fromEntries(keys.map((key) => [key, pick(values)]));
    const payload = random() < 0.1 ? pick(values) : { ...fields, character_name: "Alice" };
    const stream = pick(["location:1", "channel:public"]);
    const shown = byPlugin(pick(types), payload, { stream, nospoof: true });
    if (shown === undefined) continue;
    for (const line of shown.split("\n")) expect(line).toContain("dice");
    expect(shown).not.toMatch(/Alice|undefined|object/);
    expect(shown.replaceAll("\x1b[31m", "").replaceAll("\x1b[0m", "")).not.toMatch(/[^\P{Cc}\n]/u);
    expect(toSpans(`${shown}.`).at(-1)).toEqual({ text: expect.any(String) });
  }
});
