import { expect, onTestFinished, test, vi } from "vitest";
import { memoised } from "../../src/platform/memoised.ts";

const long = (letter) => letter.repeat(2000);

test("a long text is worked on once, even when it comes as another string", () => {
  const compute = vi.fn((text) => text.toUpperCase());
  const upper = memoised(compute);
  const results = ["a", "b", "a", "b", "a"].map((letter) => upper(long(letter)));
  expect(results).toEqual([..."ABABA"].map(long));
  expect(compute).toHaveBeenCalledTimes(2);
});

test("only eight texts are kept, and only for a second", () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const compute = vi.fn((text) => text.length);
  const length = memoised(compute);
  for (const letter of "abcdefghiia") length(long(letter));
  expect(compute).toHaveBeenCalledTimes(10);
  vi.advanceTimersByTime(1000);
  length(long("a"));
  expect(compute).toHaveBeenCalledTimes(11);
});
