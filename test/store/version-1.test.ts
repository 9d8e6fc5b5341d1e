// Version 1 games with more in them than the fixtures have.
import { readFileSync } from "node:fs";
import Sqlite from "better-sqlite3";
import { pino } from "pino";
import { describe, expect, test } from "vitest";
import { Engine } from "../../src/core/engine/engine.ts";
import { LETTERS, MAILBOXES, SUMMARIES } from "../../src/core/features/mail/mailbox.ts";
import { PluginStores, StoreDraft } from "../../src/core/service/plugins/plugin-stores.ts";
import { connect } from "../../src/core/store/postgres/connection.ts";
import { storedText } from "../../src/core/store/rows.ts";
import { World } from "../../src/core/world/world.ts";
import { fixture } from "./fixtures/fixture.ts";
import { archiveAt, newFile, ownCluster, storeAt } from "./support.ts";

const quoted = (text) => `'${storedText(text).replaceAll("'", "''")}'`;

/** The fixture, with these records in place of those of their kind, opened by today's code. */
async function upgraded(location, kind, records) {
  const table = location.file ? "records" : "holomush.records";
  const rows = records.map((record) => {
    const values = [kind, record.id, JSON.stringify(record), ...(location.url ? [record.id] : [])];
    return `(${values.map(quoted)})`;
  });
  const sql = `${readFileSync(fixture(location.file ? "sqlite" : "postgres", 1), "utf8")}
    DELETE FROM ${table} WHERE kind = '${kind}'; INSERT INTO ${table} VALUES ${rows};`;
  if (location.url) {
    const client = await connect(location.url);
    await client.query(sql).finally(() => client.end());
  } else new Sqlite(location.file).exec(`BEGIN; ${sql} COMMIT;`).close();

  const store = await storeAt(location);
  const snapshot = await store.load();
  if (kind !== "remains") expect([...snapshot.records.keys()]).not.toContain(kind);
  expect([...snapshot.records.keys()]).not.toContain("sorted_mail");
  expect(await (await archiveAt(location)).check()).not.toContainEqual(
    expect.stringContaining("damaged"),
  );
  return new Engine(store, snapshot, pino({ level: "silent" }));
}

function upgrades(newLocation) {
  test("mail keeps its order and marks, and each letter is stored once", async () => {
    const to = ["al", "bob", "cy"].map((id) => ({ id, name: id }));
    const old = Array.from({ length: 150 }, (_, n) =>
      to.map(({ id: ownerId }, copy) => ({
        id: `${String(n).padStart(3, "0")}${copy}`,
        ownerId,
        number: 150 - n,
        subject: "嵐",
        // The same words are sent twice in a row.
        body: `Letter ${n >> 1}`,
        fromId: "dee",
        fromName: "Dee",
        to,
        sentMs: 10 * n + copy,
        read: n % 3 === copy,
        deleted: n % 50 === copy,
      })),
    ).flat();
    const engine = await upgraded(newLocation(), "mail", old);

    const letters = engine.collection(LETTERS);
    const copies = (await letters.page()).items.map(({ value }) => value.copies);
    expect(copies).toEqual(Array(150).fill(3));
    for (const { id } of to) {
      const own = old.filter(({ ownerId }) => ownerId === id).reverse();
      const messages = await engine.collection(MAILBOXES).get(id);
      const texts = await letters.getAll(messages.map(({ letterId }) => letterId));
      expect(messages.map((message, index) => ({ ...message, ...texts[index] }))).toMatchObject(
        own.map(({ id: _, ownerId: __, number: ___, sentMs, ...kept }) => ({
          ...kept,
          sentMs: sentMs - (sentMs % 10),
        })),
      );
      expect(engine.table(SUMMARIES).get(id)).toEqual({
        id,
        count: 150,
        bytes: own.reduce((sum, { body }) => sum + 3 + body.length, 0),
        unread: own.filter(({ read, deleted }) => !read && !deleted).length,
        deleted: 3,
      });
    }
  });

  test("attributes become rows, also those of what was destroyed, and keep their meaning", async () => {
    const entity = { id: "vase", attributes: { SUCCESS: "50%off 嵐", "A`B": 'a "b"\n' } };
    const exits = [{ id: "door", attributes: { FAILURE: "Shut." } }];
    const engine = await upgraded(newLocation(), "remains", [{ id: "vase", entity, exits }]);
    const { entities, attributes } = new World(engine, {}, {}, {});

    expect(Object.fromEntries(attributes.rows.of("vase"))).toEqual({
      SUCCESS: { value: "50%off 嵐", flags: ["literal"] },
      "A`B": { value: 'a "b"\n' },
    });
    expect(attributes.text({ id: "door" }, "FAILURE")).toBe("Shut.");
    expect(engine.table({ kind: "remains" }).get("vase")).toEqual({
      id: "vase",
      entity: { id: "vase" },
      exits: [{ id: "door" }],
    });
    const key = [...entities.all()].find(({ name }) => name === "Brass Key");
    expect(key).not.toHaveProperty("attributes");
    expect(attributes.text(key, "DESCRIBE")).toBe("%xyWorn smooth.%xn");
  });

  test("sessions' progress is that of the latest pack to name them", async () => {
    const packs = Array.from({ length: 12 }, (_, n) => ({
      id: `${n}`,
      rows: ["busy", ...({ 2: ["ended", "idle"], 11: ["back"] }[n] ?? [])].map((id) => ({ id, n })),
      deleted: { 3: ["back"], 10: ["ended"] }[n] ?? [],
    }));
    const progress = (await upgraded(newLocation(), "progress_pack", packs)).table({
      kind: "progress",
    });
    const found = ["busy", "idle", "back", "ended"].map((id) => progress.get(id)?.n);
    expect(found).toEqual([11, 2, 11, undefined]);
  });

  test("plugins' stores keep their values, their order and their sizes", async () => {
    const keys = [
      "",
      "a/b",
      "é",
      "😀",
      "\uffee",
      "\ud800",
      ...Array.from(Array(300).keys(), String),
    ];
    const old = keys.map((key) => ({ id: `notes/${key}`, value: `${key}\0"` }));
    old.push({ id: "notes-2/other", value: "x" });
    const stores = new PluginStores(await upgraded(newLocation(), "plugin_value", old), 16);

    const notes = new StoreDraft(stores, "notes");
    expect(await notes.list("", undefined, 1000)).toEqual(keys.toSorted());
    for (const key of keys) expect(await notes.get(key)).toBe(`${key}\0"`);
    const bytes = keys.reduce((sum, key) => sum + 2 * Buffer.byteLength(key) + 2, 0);
    expect(notes.usage).toMatchObject({ keys: keys.length, bytes });
    expect(new StoreDraft(stores, "notes-2").usage).toMatchObject({ keys: 1, bytes: 6 });
  });
}

describe("SQLite", () => upgrades(newFile));

describe("PostgreSQL", () => {
  const cluster = ownCluster();
  upgrades(() => ({ url: cluster.createDatabase() }));
});
