import { setImmediate as nextTurn } from "node:timers/promises";
import fc from "fast-check";
import { pino } from "pino";
import { describe, expect, test } from "vitest";
import { MAX_KEY_LENGTH, MAX_VALUE_BYTES } from "../../src/core/engine/collection.ts";
import { Engine } from "../../src/core/engine/engine.ts";
import { batch, item, newFile, ownCluster, storeAt } from "../store/support.ts";

const UNITS = ["a", "b", "0", "\0", "\x01", "\ud83d", "\ude00", "\uffff", "é"];
const key = fc.string({ unit: fc.constantFrom(...UNITS), maxLength: 3 });
const writes = fc.array(fc.tuple(key, fc.option(fc.string({ maxLength: 30 }))), { maxLength: 12 });
const range = fc.record({
  prefix: fc.constantFrom("", "", ...UNITS),
  after: fc.option(key, { nil: undefined, freq: 2 }),
  reverse: fc.boolean(),
  limit: fc.integer({ min: 1, max: 8 }),
  maxBytes: fc.integer({ min: 1, max: 100 }),
});

async function open(location) {
  const store = await storeAt(location);
  const engine = new Engine(store, await store.load(), pino({ level: "silent" }));
  return { engine, store, notes: engine.collection({ name: "notes" }) };
}

/** Holds back the answer to the store's next read, which has the data of the time it was asked. */
function delayAnswer(store, method) {
  const original = store[method];
  return new Promise((asked) => {
    store[method] = async (...args) => {
      store[method] = original;
      const answer = await original.apply(store, args);
      await new Promise((release) => asked(release));
      return answer;
    };
  });
}

async function allPages(collection, request) {
  const items = [];
  for (let { after } = request; ; ) {
    const page = await collection.page({ ...request, after });
    const sizes = page.items.map(({ value }) => Buffer.byteLength(JSON.stringify(value)));
    expect(sizes.length).toBeLessThanOrEqual(request.limit);
    expect(sizes.slice(0, -1).reduce((a, b) => a + b, 0)).toBeLessThan(request.maxBytes);
    items.push(...page.items.map(({ key, value }) => [key, value]));
    if (page.next === undefined) return items;
    after = page.next;
  }
}

function collections(newLocation) {
  test("reads agree with a Map, whether writes are saved, unsaved or undone", async () => {
    const { engine } = await open(newLocation());
    const step = fc.record({ writes, range, key, fails: fc.boolean(), saves: fc.boolean() });
    let runs = 0;
    const agrees = fc.asyncProperty(fc.array(step, { minLength: 8 }), async (steps) => {
      const notes = engine.collection({ name: `notes${runs++}` });
      const held = await notes.hold("a");
      const model = new Map();
      for (const { writes, range, key, fails, saves } of steps) {
        const write = () =>
          engine.transact(() => {
            for (const [k, value] of writes) value === null ? notes.delete(k) : notes.put(k, value);
            if (fails) throw new Error("No.");
          });
        if (fails) expect(write).toThrow("No.");
        else write();
        for (const [k, value] of fails ? [] : writes)
          value === null ? model.delete(k) : model.set(k, value);
        if (saves) await engine.journal.durable();

        const { prefix, after, reverse, limit } = range;
        const keys = [...model.keys()]
          .filter((k) => k.startsWith(prefix))
          .filter((k) => after === undefined || (reverse ? k < after : k > after))
          .sort();
        if (reverse) keys.reverse();
        expect(await notes.keys(range)).toEqual(keys.slice(0, limit));
        expect(await allPages(notes, range)).toEqual(keys.map((k) => [k, model.get(k)]));
        expect(await notes.getAll([key, ...keys])).toEqual([key, ...keys].map((k) => model.get(k)));
        expect(held.value).toBe(model.get("a"));
      }
    });
    await fc.assert(agrees, { seed: 16, numRuns: 25 });
    await engine.journal.durable();
  });

  test.each([
    ["readItems", (notes) => notes.get("a"), 3],
    ["readItems", async (notes) => (await notes.hold("a")).value, 3],
    ["scanItems", async (notes) => (await notes.page()).items, [{ key: "a", value: 3 }]],
  ])("a slow %s sees what was written and saved while it waited", async (method, read, answer) => {
    const { engine, store, notes } = await open(newLocation());
    const save = (value) => {
      engine.transact(() => notes.put("a", value));
      return engine.journal.durable();
    };
    await save(1);
    const asked = delayAnswer(store, method);
    const reading = read(notes);
    const release = await asked;
    await save(2);
    await save(3);
    release();
    expect(await reading).toEqual(answer);
  });

  test("holders of one item lose none of each other's changes", async () => {
    const location = newLocation();
    const { engine, store, notes } = await open(location);
    const add = async (turns) => {
      const count = await notes.hold("count");
      for (let turn = 0; turn < turns; turn++) await nextTurn();
      engine.transact(() => notes.put("count", (count.value ?? 0) + 1));
    };
    await Promise.all(Array.from({ length: 20 }, (_, n) => add(n % 7)));
    await engine.journal.durable();
    await store.close();
    expect(await (await open(location)).notes.get("count")).toBe(20);
  });

  test("the longest key is stored, and a longer key or too large a value is refused", async () => {
    const { engine, notes } = await open(newLocation());
    const units = Array.from({ length: MAX_KEY_LENGTH }, (_, n) => 0xe000 + ((n * n * 31) % 8000));
    const longest = String.fromCharCode(...units);
    const put = (key, value) => () => engine.transact(() => notes.put(key, value));
    expect(put(`${longest}a`, 1)).toThrow("a key of 512 characters");
    expect(put("a", "x".repeat(MAX_VALUE_BYTES))).toThrow("a value of 4194304 bytes");
    expect(() => notes.put("a", 1)).toThrow("only be changed inside a transaction");
    put(longest, 1)();
    await engine.journal.durable();
    expect(await notes.keys()).toEqual([longest]);
  });

  test("the store itself stops at a page's size in bytes", async () => {
    const store = await storeAt(newLocation());
    await store.commit(batch({ items: ["a", "b", "c"].map((key) => item(key, "é".repeat(50))) }));
    const query = { collection: "notes", prefix: "", limit: 10, maxBytes: 103 };
    expect(await store.scanItems(query)).toMatchObject({ items: { length: 2 }, next: "b" });
  });
}

describe("SQLite", () => collections(newFile));

describe("PostgreSQL", () => {
  const cluster = ownCluster();
  collections(() => ({ url: cluster.createDatabase() }));
});

test("a damaged item is an error that does not quote it", async () => {
  const { store, notes } = await open(newFile());
  await store.commit(batch({ items: [{ ...item("a"), value: "secret" }] }));
  await expect(notes.get("a")).rejects.toThrow(/^An item of the collection "notes" is damaged\.$/);
});
