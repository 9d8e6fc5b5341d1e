import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { findText } from "../../src/protocol/find-text.ts";

test("it finds what indexOf finds", () => {
  const runs = (most) =>
    fc
      .array(fc.constantFrom("a".repeat(130), "ab".repeat(65), "a", "b"), { maxLength: most })
      .map((pieces) => pieces.join(""));
  fc.assert(
    fc.property(runs(9), runs(6), runs(9), fc.nat(300), (before, wanted, after, from) => {
      for (const text of [before + after, before + wanted + after]) {
        expect(findText(text, wanted, from)).toBe(text.indexOf(wanted, from));
      }
    }),
    { seed: 3, numRuns: 500 },
  );
});

test("something long that nearly matches everywhere costs a few looks at each character", () => {
  const [text, wanted] = ["a".repeat(6000), `${"a".repeat(1500)}b${"a".repeat(1500)}`];
  const looks = vi.spyOn(String.prototype, "charCodeAt");
  const found = findText(text, wanted);
  const count = looks.mock.calls.length;
  looks.mockRestore();
  expect(found).toBe(-1);
  expect(count).toBeGreaterThan(text.length);
  expect(count).toBeLessThan(3 * (text.length + wanted.length));
});
