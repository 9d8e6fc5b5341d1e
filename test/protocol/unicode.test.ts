import fc from "fast-check";
import { expect, test } from "vitest";
import { normalise } from "../../src/protocol/unicode.ts";

const FORMS = ["NFC", "NFD", "NFKC", "NFKD"];
const [ABOVE, BELOW] = ["\u0301", "\u0316"];

test.each(FORMS)("%s is the built-in's for long text in any script", (form) => {
  const text = fc.string({ unit: "grapheme", minLength: 400, maxLength: 600, size: "max" });
  fc.assert(
    fc.property(text, (typed) => normalise(typed, form) === typed.normalize(form)),
    { seed: 1, numRuns: 30 },
  );
});

test("the longest password is normalised exactly, whatever marks it has", () => {
  const password = `a${ABOVE.repeat(128)}${BELOW.repeat(128)}`;
  expect(normalise(password)).toBe(password.normalize());
});

test("a pile of marks is sorted thirty at a time, and none is lost", () => {
  const pile = `a${(ABOVE + BELOW).repeat(15_000)}`;
  expect(normalise(pile, "NFD")).toBe(`a${(BELOW.repeat(15) + ABOVE.repeat(15)).repeat(1000)}`);
});

test("every character that would be sorted as a mark counts towards a pile", () => {
  const isSorted = (mark) =>
    [`\u0345${mark}`, `${mark}\u0334`].some(
      (pair) => pair.normalize("NFKD") !== [...pair].map((one) => one.normalize("NFKD")).join(""),
    );
  const missed = [];
  for (let code = 0x80; code < 0x20000; code++) {
    const character = String.fromCodePoint(code);
    if (/\p{M}/u.test(character) || ![...character.normalize("NFKD")].every(isSorted)) continue;
    missed.push(character);
  }
  expect(missed).toEqual(["\uff9e", "\uff9f"]);
  for (const mark of missed) {
    expect(normalise((ABOVE + mark).repeat(300), "NFKD").slice(15, 30)).toBe(ABOVE.repeat(15));
  }
});
