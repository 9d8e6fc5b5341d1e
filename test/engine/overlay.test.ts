import fc from "fast-check";
import { expect, test } from "vitest";
import { Overlay } from "../../src/core/engine/overlay.ts";
import { WorldDraft } from "../../src/core/service/plugins/world-draft.ts";
import { bareGame } from "./support.ts";

const IDS = ["a", "b", "c", "d"];
const COLOURS = ["red", "blue"];
const change = fc.record({
  id: fc.constantFrom(...IDS),
  colour: fc.constantFrom(...COLOURS, undefined),
  fails: fc.boolean(),
});

const view = (table) => ({
  rows: IDS.map((id) => table.get(id)),
  all: [...table.all()].map(({ id }) => id).sort(),
  size: table.size,
  found: COLOURS.map((colour) => new Set(table.where("colour", colour))),
  counts: COLOURS.map((colour) => table.count("colour", colour)),
});

function attempt(within, table, { id, colour, fails }) {
  const work = () =>
    within(() => {
      if (colour) table.put({ id, colour });
      else table.delete(id);
      if (fails) throw new Error("no");
    });
  if (fails) expect(work).toThrow("no");
  else work();
}

test("an overlay reads as the table would with its changes, and leaves the table alone", async () => {
  const game = await bareGame();
  const transact = (work) => game.transact(work);
  let tables = 0;
  const open = () => game.table({ kind: `t${tables++}`, indexes: { colour: (row) => row.colour } });
  const property = fc.property(fc.array(change), fc.array(change), (stored, drafted) => {
    const [table, model, overlay] = [open(), open(), new Overlay(game.journal)];
    for (const step of stored) for (const each of [table, model]) attempt(transact, each, step);
    const before = view(table);
    for (const step of drafted) {
      attempt((work) => overlay.run(work), table, step);
      attempt(transact, model, step);
      expect(overlay.run(() => view(table))).toEqual(view(model));
    }
    expect(view(table)).toEqual(before);
  });
  fc.assert(property, { seed: 1 });
  await game.journal.durable();
});

test("a draft runs each write once, and once more to check its reads", async () => {
  const game = await bareGame();
  const [notes, draft] = [game.table({ kind: "note" }), new WorldDraft(game.journal)];
  let runs = 0;
  for (let n = 1; n <= 100; n++) {
    draft.write(`put ${n}`, () => notes.put({ id: "last", n, runs: runs++ }));
    expect(draft.read("get", () => notes.get("last").n)).toBe(n);
  }
  expect(runs).toBe(100);
  expect([draft.isStale(), runs]).toEqual([false, 200]);
  await game.journal.durable();
});
