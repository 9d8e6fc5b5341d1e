import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { copyGame } from "../../src/core/store/copy.ts";
import { findGaps } from "../../src/core/store/damage.ts";
import { openPostgresTables } from "../../src/core/store/postgres/tables.ts";
import { eventOf, eventRows } from "../../src/core/store/rows.ts";
import { openSqliteTables } from "../../src/core/store/sqlite/tables.ts";
import { messageFields } from "../../src/protocol/markup.ts";
import { Engine } from "../world/engine.ts";
import {
  archiveAt,
  batch,
  EVERYTHING,
  event,
  events,
  newFile,
  ownCluster,
  storeAt,
} from "./support.ts";

const WORDS = "waves and waves. ".repeat(100);
const { message, styled } = messageFields(`%xr${WORDS}`);
const POSE = JSON.stringify({ message, styled, action: message, character_name: "Al" });

/** A page to everyone from `first` to `last`, each of whom is called by that number. */
const page = (first, last) =>
  events(first, last, (seq) => ({ stream: `character:${seq}`, payload: POSE }));

async function tablesAt({ file, url }) {
  const tables = file ? openSqliteTables(file) : await openPostgresTables(url);
  onTestFinished(() => tables.close());
  return tables;
}

async function timesStored(location) {
  const sql = "SELECT payload FROM events UNION ALL SELECT payload FROM shared_payloads";
  const rows = await (await tablesAt(location)).query(sql);
  return rows.reduce((times, { payload }) => times + payload.split(WORDS).length - 1, 0);
}

describe("SQLite", () => storesOnce(newFile));

describe("PostgreSQL", () => {
  const cluster = ownCluster();
  storesOnce(() => ({ url: cluster.createDatabase() }));
});

function storesOnce(newLocation) {
  test("a page's text is stored once, read whole, and still once in a copy of the game", async () => {
    const [location, copy] = [newLocation(), newFile()];
    const store = await storeAt(location);
    const log = [event(1), ...page(2, 22), event(23)];
    await store.commit(batch({ events: log }));
    expect(await timesStored(location)).toBe(1);
    expect(await store.readEvents(EVERYTHING)).toEqual(log);
    expect(await store.readEvents({ ...EVERYTHING, audience: "character:5" })).toEqual([log[4]]);

    await store.close();
    await copyGame(location, copy);
    expect(await timesStored(copy)).toBe(1);
    expect(await (await storeAt(copy)).readEvents(EVERYTHING)).toEqual(log);
  });

  test("retention keeps the text while any copy is needed, and no longer", async () => {
    const location = newLocation();
    const store = await storeAt(location);
    // The copies fall on both sides of a step's end.
    await store.commit(
      batch({ events: [event(1, { stream: "character:1" }), ...page(995, 1005)] }),
    );
    const archive = await archiveAt(location);
    const isNeeded = (stream) => stream === "character:997";
    expect(await archive.deleteEvents("character", Infinity, { isNeeded })).toBe(11);
    expect(await store.readEvents(EVERYTHING)).toEqual(page(997, 997));
    await archive.deleteEvents("character", Infinity);
    expect(await timesStored(location)).toBe(0);
  });

  test("a shared text that has been lost is reported", async () => {
    const location = newLocation();
    await (await storeAt(location)).commit(batch({ events: page(1, 2) }));
    const tables = await tablesAt(location);
    expect(await findGaps(tables)).toEqual([]);
    await tables.query("DELETE FROM shared_payloads");
    expect(await findGaps(tables)).toMatchObject([{ firstSeq: 1, lastSeq: 2 }]);
    expect(await (await archiveAt(location)).check()).toEqual([
      "The payload of event 1 is damaged.",
      "The payload of event 2 is damaged.",
    ]);
  });
}

test("any payload is read just as it was written", () => {
  const value = fc.oneof(
    fc.constantFrom(message, styled, 0, null, `${styled}\x01\ud800`, `\\u001b[0m${WORDS}`),
    fc.jsonValue({ maxDepth: 1 }),
  );
  const fields = fc.dictionary(fc.constantFrom("message", "styled", "action", "1", "to"), value);
  const payload = fc
    .tuple(fields, fc.constantFrom(0, 0, 1), fc.constantFrom("", "", "\x01"))
    .map(([object, indent, start]) => start + JSON.stringify(object, null, indent));
  fc.assert(
    fc.property(payload, (json) => {
      expect(eventOf(eventRows([event(1, { payload: json })]).rows[0]).payload).toBe(json);
    }),
    { seed: 15, numRuns: 3000 },
  );
});

test("16 long poses paged to 20 people take little more disk than was typed", async () => {
  const engine = await new Engine().start();
  onTestFinished(() => engine.stop());
  const names = Array.from("BCDEFGHJKMNPQRSTUVWX", (letter) => `${letter}ob`);
  for (const name of ["Al", ...names]) await engine.add(name, "player");
  const archive = await archiveAt({ file: engine.path });
  const before = await archive.sizeBytes();
  const pose = `%xr${"a".repeat(60_000)}`;
  for (let count = 0; count < 16; count++)
    await engine.does("Al", `page ${names.join(" ")}=:${pose}`);

  expect((await archive.sizeBytes()) - before).toBeLessThan(1.25 * 16 * pose.length);
  const [last] = await engine.game.store.readEvents({ ...EVERYTHING, newestFirst: true, limit: 1 });
  expect(last.payload).toBe(engine.received.get("Xob").at(-1).payload);
  expect(JSON.parse(last.payload).action).toBe(pose.slice(3));
});
