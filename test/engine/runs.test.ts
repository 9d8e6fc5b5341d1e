import fc from "fast-check";
import { expect, test } from "vitest";
import { intoRuns } from "../../src/core/engine/events/runs.ts";

const FUZZ = { seed: 4201, numRuns: 500 };
const CHARACTERS = ["al", "bo", "cy", "di"];
const ROOM = ["al", "bo"];

const eventFor = (listeners, seq, payload = "{}") => ({ seq, listeners, event: { seq, payload } });
const replyTo = (id, seq) => ({ seq, listeners: [id], reply: { seq } });
const seqsOf = (run) => (run.events ?? [run.reply]).map(({ seq }) => seq);

/** Audiences overlap, and most are used more than once. */
const batches = fc
  .tuple(
    fc.array(fc.subarray(CHARACTERS), { minLength: 1, maxLength: 4 }),
    fc.array(fc.oneof(fc.nat(3), fc.nat(3), fc.constantFrom(...CHARACTERS)), { size: "medium" }),
  )
  .map(([audiences, picks]) =>
    picks.map((pick, index) =>
      typeof pick === "string"
        ? replyTo(pick, index + 1)
        : eventFor(audiences[pick % audiences.length], index + 1),
    ),
  );

test("every character gets just its own entries, once and in order", () => {
  fc.assert(
    fc.property(batches, (entries) => {
      const runs = intoRuns(entries);
      for (const id of CHARACTERS) {
        const isFor = ({ listeners }) => listeners.includes(id);
        expect(runs.filter(isFor).flatMap(seqsOf)).toEqual(
          entries.filter(isFor).map(({ seq }) => seq),
        );
      }
      for (const run of runs) expect(run.seq).toBe(seqsOf(run).at(-1));
    }),
    FUZZ,
  );
});

test("a room's lines share a run until one of its listeners gets something else", () => {
  const elsewhere = ["cy"];
  const runs = intoRuns([
    eventFor(ROOM, 1),
    eventFor(elsewhere, 2),
    eventFor(ROOM, 3),
    replyTo("bo", 4),
    eventFor(ROOM, 5),
    eventFor(elsewhere, 6),
  ]);
  expect(runs.map(seqsOf)).toEqual([[1, 3], [2, 6], [4], [5]]);
});

test.each([
  ["short", 2, 450, [200, 200, 50]],
  ["long", 20_000, 5, [2, 2, 1]],
])("a run of %s lines is bounded", (_kind, length, count, sizes) => {
  const payload = "x".repeat(length);
  const entries = Array.from({ length: count }, (_, index) => eventFor(ROOM, index + 1, payload));
  expect(intoRuns(entries).map((run) => run.events.length)).toEqual(sizes);
});
