import { expect, test } from "vitest";
import { outlineOf } from "../../src/core/world/name-outline.ts";
import { checkCharacterName, checkName } from "../../src/core/world/names.ts";

const REAL = [
  ..."Al Ali All Bob Ian Lan Kai Kal Eli Lia Ila Guesthouse O'Brien Anne-Marie Hawaiʻi".split(" "),
  ..."José Nguyễn Łukasz Søren Işık 李雷 李蕾 山田たろう ルーシー 佐々木 김민준 Дмитрий Ольга".split(
    " ",
  ),
  ..."Αλέξης محمد שרה प्रिया प्रिय สมชาย ကျော် ᏣᎳᎩ Neo李 约翰·史密斯".split(" "),
];

test("real names are kept as typed, and none collides with another", () => {
  const numbered = Array.from({ length: 2000 }, (_, n) => [`P${n}`, `Player${n}`]).flat();
  const names = [...REAL, ...numbered];
  expect(names.map(checkCharacterName)).toEqual(names);
  expect(new Set(names.map(outlineOf)).size).toBe(names.length);
});

test.each([
  ["Al", "AI"],
  ["Al", "A1"],
  ["Ian", "lan"],
  ["Bob", "B0b"],
  ["Bob", "Bob."],
  ["Bob", "B o_b"],
  ["Bob", "Bo\u0336b"],
  ["Bob", "Ｂob"],
  ["Bob", "𝐁𝐨𝐛"],
  ["Tom", "Torn"],
  ["Wizard", "VVizard"],
  ["Wizard", "Wızard"],
  ["Alice", "Alíce"],
  ["Coco", "Сосо"],
  ["Kate", "ΚΑΤΕ"],
  ["Max", "Мах"],
  ["Bob", "ꓐꓳꓐ"],
  ["力口", "カロ"],
])("%s and %s look alike", (name, twin) => {
  expect(outlineOf(checkCharacterName(twin))).toBe(outlineOf(name));
});

test.each([
  [["Bоb", "Bοb", "Дмитpий", "B০b", "Ꭺl"], "cannot mix alphabets"],
  [["Bo\u200bb", "Bob\u3164", "Bob\ufe0f", "Bo\u034fb", "Bo\u00adb"], "invisible"],
  [["Bob\u0336\u0337\u0338"], "piled-up accents"],
  [["guest", "Guest3", "GUEST 12", "GuestI", "me", "Here", "rne", "You", "ʻ"], "cannot be used"],
  [["1up", 'A"l', "Al😀", "A%rl"], "starts with a letter"],
  [["A".repeat(31)], "at most 30"],
])("%j are refused", (names, reason) => {
  for (const name of names) expect(() => checkCharacterName(name), name).toThrow(reason);
});

test("a name is tidied", () => {
  expect(checkCharacterName("  Jose\u0301   O’Neil ")).toBe("José O'Neil");
  expect(() => checkName("\u200b\u3164")).toThrow("Give it a name.");
});
