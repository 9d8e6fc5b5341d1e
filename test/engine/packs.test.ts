import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_PACKS, MIN_PACKED_ROWS } from "../../src/core/engine/packs.ts";
import { Table } from "../../src/core/engine/table.ts";

const SPEC = { kind: "row", packKind: "pack" };
const journal = { onRollback() {}, markChanged() {} };

/** A table whose records are kept in a map, and come back in the worst order. */
function storedTable() {
  const records = new Map();
  const load = (kind) =>
    [...records.values()]
      .filter((record) => record.kind === kind)
      .map(({ body }) => body)
      .reverse();
  const open = () => new Table(SPEC, journal, load);
  const commit = (table, changes) => {
    for (const [id, value] of changes) {
      if (value === null) table.delete(`${id}`);
      else table.put({ id: `${id}`, value });
    }
    const batch = table.takeChanges();
    for (const record of batch) {
      if (record.body === null) records.delete(`${record.kind} ${record.id}`);
      else records.set(`${record.kind} ${record.id}`, record);
    }
    return batch;
  };
  return { open, commit, count: (kind) => load(kind).length };
}

const contents = (table) => Object.fromEntries([...table.all()].map((row) => [row.id, row.value]));
const setAll = (rows, value) => Array.from({ length: rows }, (_, id) => [id, value]);

test("a table opens as it was left, whatever its batches and wherever the Core restarts", () => {
  const change = fc.tuple(fc.nat(3 * MIN_PACKED_ROWS), fc.option(fc.nat(), { freq: 4 }));
  const step = fc.record({
    changes: fc.array(change, { maxLength: 2 * MIN_PACKED_ROWS, size: "max" }),
    restarts: fc.boolean(),
  });
  const steps = fc.array(step, { minLength: 2 * MAX_PACKS, maxLength: 3 * MAX_PACKS });
  fc.assert(
    fc.property(steps, (steps) => {
      const { open, commit, count } = storedTable();
      const expected = {};
      let table = open();
      for (const { changes, restarts } of steps) {
        commit(table, changes);
        for (const [id, value] of changes) {
          if (value === null) delete expected[id];
          else expected[id] = value;
        }
        expect(contents(open())).toEqual(expected);
        expect(count("pack")).toBeLessThanOrEqual(MAX_PACKS);
        if (restarts) table = open();
      }
    }),
    { seed: 8, numRuns: 10 },
  );
});

test("a busy batch is one record, and a quiet game goes back to one for each row", () => {
  const { open, commit, count } = storedTable();
  const table = open();
  expect(commit(table, setAll(MIN_PACKED_ROWS - 1, 1))).toHaveLength(MIN_PACKED_ROWS - 1);
  expect(commit(table, setAll(500, 2))).toHaveLength(1);

  for (let batch = 0; batch < MAX_PACKS; batch++) commit(table, [[0, batch]]);
  expect([count("pack"), count("row")]).toEqual([0, 500]);
  expect(commit(table, [[7, 3]])).toEqual([{ kind: "row", id: "7", body: '{"id":"7","value":3}' }]);
});

test("packs open in the form that stored games have", () => {
  const stored = {
    row: ['{"id":"a","value":1}', '{"id":"b","value":1}'],
    pack: [
      '{"id":"10","rows":[{"id":"a","value":3}],"deleted":[]}',
      '{"id":"9","rows":[{"id":"a","value":2}],"deleted":["b"]}',
    ],
  };
  expect(contents(new Table(SPEC, journal, (kind) => stored[kind]))).toEqual({ a: 3 });
});
