import { statSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { copyGame, refuseUnfinishedCopy, snapshotGame } from "../../src/core/store/copy.ts";
import { openArchive, openStore } from "../../src/core/store/open.ts";
import { STILL_OPEN } from "../../src/core/store/store.ts";
import { seededRandom } from "../support/random.ts";
import {
  archiveAt,
  batch,
  EVERYTHING,
  event,
  events,
  item,
  newFile,
  ownCluster,
  record,
  seqs,
  storeAt,
} from "./support.ts";

const random = seededRandom(9);
/** Does not compress, so that it is too long for an index. */
const LONG = Array.from({ length: 9000 }, () => String.fromCharCode(0x4e00 + random() * 9000)).join(
  "",
);
const ODD_TEXTS = [
  ...["", "\0", "a\0b", "\x01", "\x010000", "\ud800", "\udc00", "\ufffd", "\udc00\ud800", "😀"],
  ...["\\u0000", "\\", "'; --", '"', "%_", "$1", "\uffff", "é", "e\u0301", `${LONG}a`, `${LONG}b`],
];
const UNITS = fc.constantFrom("\0", "\x01", "0", "d", "8", "#", "\ud83d", "\ude00", "\\", "u");

const ALL_NOTES = { collection: "notes", prefix: "", limit: 1e6, maxBytes: 1e9 };

const interval = (audience, afterSeq, throughSeq, characterId = "al") => ({
  characterId,
  audience,
  afterSeq,
  throughSeq,
});

async function collect(iterable) {
  const all = [];
  for await (const item of iterable) all.push(item);
  return all;
}

async function contents(store) {
  const { head, records } = await store.load();
  return {
    head,
    records: [...records].map(([kind, bodies]) => [kind, bodies.sort()]).sort(),
    items: (await store.scanItems(ALL_NOTES)).items.map((found) => ({
      ...found,
      collection: "notes",
    })),
    events: await store.readEvents(EVERYTHING),
    presence: await store.readPresence("al", EVERYTHING),
  };
}

/** Odd text in every field that can have it, and more rows than one step takes. */
function oddGame(texts = ODD_TEXTS) {
  return batch({
    records: texts.map((text) => record(text, { text })),
    items: [
      ...[...new Set(texts)].filter((text) => text.length <= 512).map((text) => item(text)),
      ...Array.from({ length: 1500 }, (_, n) =>
        item(`many/${n}`, "x".repeat(n % 100 ? 9 : 300_000)),
      ),
    ],
    events: events(1, 2500, (seq) => {
      const text = texts[seq - 1];
      if (text === undefined) return {};
      return { stream: `x:${text}`, type: text, actorId: text, payload: JSON.stringify({ text }) };
    }),
    presence: texts.map((text, index) => interval(`x:${text}`, index, index + 1)),
  });
}

describe("SQLite", () => contract(newFile));

describe("PostgreSQL", () => {
  const cluster = ownCluster();
  contract(() => ({ url: cluster.createDatabase() }));
});

function contract(newLocation) {
  async function storeWith(fields) {
    const location = newLocation();
    const store = await storeAt(location);
    await store.commit(batch(fields));
    return { location, store };
  }

  test("starts empty, and keeps what it is given for its next user", async () => {
    const location = newLocation();
    const store = await storeAt(location);
    expect(await store.load()).toEqual({
      head: { seq: 0, idMs: 0 },
      records: new Map(),
      openPresence: [],
    });
    const open = interval("location:hall", 0, STILL_OPEN);
    await store.commit(batch({ records: [record("a"), record("b")], presence: [open] }));
    const last = batch({
      records: [record("a", { n: 2 }), { ...record("b"), body: null }],
      seq: 7,
    });
    await store.commit(last);
    await store.close();
    expect(await (await storeAt(location)).load()).toEqual({
      head: last.head,
      records: new Map([["thing", ['{"id":"a","n":2}']]]),
      openPresence: [open],
    });
  });

  test("loads a large world", async () => {
    const records = Array.from({ length: 10_001 }, (_, n) => record(`thing${n}`));
    const { store } = await storeWith({ records });
    expect(new Set((await store.load()).records.get("thing")).size).toBe(records.length);
  });

  test("has one user at a time", async () => {
    const { location } = await storeWith({});
    await expect(openStore(location)).rejects.toThrow("Core is already running");
  });

  test("keeps nothing of a batch that fails", async () => {
    const { store } = await storeWith({ events: [event(1)] });
    const before = await contents(store);
    const clash = batch({ records: [record("a")], events: [event(2), event(1)], seq: 2 });
    await expect(store.commit(clash)).rejects.toThrow(/unique/i);
    expect(await contents(store)).toEqual(before);
    await store.commit(batch({ events: [event(2)] }));
    expect(seqs(await store.readEvents(EVERYTHING))).toEqual([1, 2]);
  });

  test("keeps nothing of a large batch that fails partway", async () => {
    const { store } = await storeWith({ events: events(1, 1) });
    const before = await contents(store);
    const repeated = [...events(2, 50), ...events(50, 100)];
    const records = repeated.map((_, index) => record(`r${index}`));
    await expect(store.commit(batch({ records, events: repeated }))).rejects.toThrow(/unique/i);
    expect(await contents(store)).toEqual(before);
  });

  test("reads events by range, audience and listener, in either order", async () => {
    const log = [
      event(1),
      event(2, { stream: "global:system" }),
      event(3, { excluded: ["bob", "cy"], depth: 2 }),
      event(5, { stream: "global:news" }),
      event(6, { stream: "location:hallway" }),
    ];
    const { store } = await storeWith({ events: log });
    const read = async (query) => seqs(await store.readEvents({ ...EVERYTHING, ...query }));
    expect(await store.readEvents(EVERYTHING)).toEqual(log);
    expect(await read({ afterSeq: 1, throughSeq: 5 })).toEqual([2, 3, 5]);
    expect(await read({ newestFirst: true, limit: 2, throughSeq: STILL_OPEN })).toEqual([6, 5]);
    expect(await read({ audience: "global:*" })).toEqual([2, 5]);
    expect(await read({ audience: "global:news" })).toEqual([5]);
    expect(await read({ audience: "location:hall", listenerId: "di" })).toEqual([1, 3]);
    expect(await read({ audience: "location:hall", listenerId: "cy" })).toEqual([1]);
  });

  test("lets a later interval replace an earlier one, and finds those that overlap", async () => {
    const [hall, yard, own] = [
      interval("hall", 0, 4),
      interval("yard", 4, 9),
      interval("own", 1, STILL_OPEN),
    ];
    const presence = [
      interval("hall", 0, STILL_OPEN),
      hall,
      own,
      yard,
      interval("hall", 0, 9, "bob"),
    ];
    const { store } = await storeWith({ presence });
    const read = (page) => store.readPresence("al", { ...EVERYTHING, ...page });
    expect(await read({})).toEqual([hall, own, yard]);
    expect(await read({ newestFirst: true, limit: 2 })).toEqual([own, yard]);
    expect(await read({ afterSeq: 4 })).toEqual([own, yard]);
    expect(await read({ throughSeq: 4 })).toEqual([hall, own]);
    expect(await read({ audience: yard.audience, newestFirst: true })).toEqual([yard]);
    expect(await read({ afterSeq: yard.afterSeq, continues: true })).toEqual([yard]);
    expect(await read({ throughSeq: 4, newestFirst: true, continues: true })).toEqual([hall]);
  });

  test("ends a page with the event that brings it to its size in bytes", async () => {
    const payload = JSON.stringify("é".repeat(49));
    const { store } = await storeWith({ events: events(1, 9, () => ({ payload })) });
    const read = async (query) => seqs(await store.readEvents({ ...EVERYTHING, ...query }));
    expect(await read({ maxBytes: 1 })).toEqual([1]);
    expect(await read({ maxBytes: 200 })).toEqual([1, 2]);
    expect(await read({ maxBytes: 201, newestFirst: true })).toEqual([9, 8, 7]);
    expect(await read({ maxBytes: 900, limit: 2 })).toEqual([1, 2]);
  });

  test("takes any text, and tells all keys apart", async () => {
    const generated = fc.sample(fc.string({ unit: UNITS }), { seed: 9, numRuns: 200 });
    const texts = [...new Set([...ODD_TEXTS, ...generated])];
    const game = oddGame(texts);
    const { store } = await storeWith(game);
    expect(await contents(store)).toEqual({
      ...game,
      items: game.items.toSorted((a, b) => (a.key < b.key ? -1 : 1)),
      records: [["thing", game.records.map(({ body }) => body).sort()]],
    });
    for (const [index, text] of texts.entries()) {
      expect(seqs(await store.readEvents({ ...EVERYTHING, audience: `x:${text}` }))).toEqual([
        index + 1,
      ]);
    }
    await store.commit(batch({ records: game.records.map((row) => ({ ...row, body: null })) }));
    expect((await store.load()).records.size).toBe(0);
  });

  test("finds events for the admin by stream, type, actor and time", async () => {
    const special = {
      10: { stream: "character:bob", type: "page" },
      1001: { type: "page", actorId: "bob" },
      2400: { stream: "character:cy", actorId: "bob" },
    };
    const { location } = await storeWith({ events: events(1, 2500, (seq) => special[seq]) });
    const archive = await archiveAt(location);
    const find = async (filter) => seqs(await collect(archive.findEvents(filter)));
    expect(await find({})).toEqual(seqs(events(1, 2500)));
    expect(await find({ newestFirst: true })).toEqual(seqs(events(1, 2500)).reverse());
    expect(await find({ streams: ["char:*"] })).toEqual([10, 2400]);
    expect(await find({ type: "page" })).toEqual([10, 1001]);
    expect(await find({ type: "page", actorId: "bob" })).toEqual([1001]);
    expect(await find({ actorId: "bob", afterSeq: 1001 })).toEqual([2400]);
    expect(await find({ sinceMs: event(999).timeMs, beforeMs: event(1002).timeMs })).toEqual([
      999, 1000, 1001,
    ]);
  });

  test("deletes old events of one kind of stream, and nothing else", async () => {
    const streams = ["location:hall", "character:al", "locations:x"];
    const log = events(1, 2500, (seq) => ({ stream: streams[seq % 3] }));
    const { location, store } = await storeWith({ events: log });
    const archive = await archiveAt(location);
    expect(await archive.deleteEvents("location", 2e12, { signal: AbortSignal.abort() })).toBe(0);
    expect(await archive.deleteEvents("%", 2e12)).toBe(0);
    expect(await archive.deleteEvents("location", event(2100).timeMs)).toBe(699);
    expect(await store.readEvents(EVERYTHING)).toEqual(
      log.filter(({ seq }) => seq % 3 || seq >= 2100),
    );
  });

  test("snapshots one moment of a game that plays on, and loads it again", async () => {
    const { location, store } = await storeWith(oddGame());
    const before = await contents(store);
    const { file } = newFile();
    const commits = [];
    await snapshotGame(location, file, () => {
      const seq = 2501 + commits.length;
      const next = batch({ events: [event(seq)], records: [record(`late${seq}`)] });
      commits.push(Promise.all(commits).then(() => store.commit(next)));
    });
    await Promise.all(commits);
    expect((await store.load()).head.seq).toBeGreaterThan(2505);
    expect(statSync(file).mode & 0o777).toBe(0o600);
    await expect(snapshotGame(location, file)).rejects.toThrow("already exists");

    const restored = newLocation();
    await copyGame({ file }, restored);
    expect(before.items.length).toBeGreaterThan(1500);
    expect(await contents(await storeAt(restored))).toEqual(before);
    expect(await (await archiveAt(restored)).check()).toEqual([]);
  });

  test("copies from no running game, and onto no other", async () => {
    const [from, to] = [
      await storeWith({ events: [event(1)] }),
      await storeWith({ events: [event(9)] }),
    ];
    await expect(copyGame(from.location, newFile())).rejects.toThrow("already running");
    await from.store.close();
    await expect(copyGame(from.location, to.location)).rejects.toThrow("already running");
    await to.store.close();
    await expect(copyGame(from.location, to.location)).rejects.toThrow("already holds a game");
    expect(seqs(await (await storeAt(to.location)).readEvents(EVERYTHING))).toEqual([9]);
    await expect(openArchive(newLocation())).rejects.toThrow("There is no game");
    await expect(copyGame(newLocation(), newFile())).rejects.toThrow("There is no game");
  });

  test("marks a copy that did not finish", async () => {
    const { location, store } = await storeWith(oddGame());
    await store.close();
    const target = newLocation();
    const interrupt = ({ rows }) => expect(rows).toBeLessThan(1000);
    await expect(copyGame(location, target, interrupt)).rejects.toThrow("Cannot copy");
    const loaded = await (await storeAt(target)).load();
    expect(() => refuseUnfinishedCopy(loaded)).toThrow("only part of a game");
  });

  test("finds damage", async () => {
    const { location } = await storeWith({
      records: [{ ...record("a"), body: "{" }],
      items: [item("whole"), { ...item("torn"), value: '"se' }],
      events: [event(1, { payload: "" }), event(3)],
      presence: [interval("hall", 2, 1)],
      seq: 2,
    });
    expect(await (await archiveAt(location)).check()).toEqual([
      'A record of kind "thing" is damaged.',
      'The item "torn" of the collection "notes" is damaged.',
      "The record of what character al heard is damaged.",
      "The payload of event 1 is damaged.",
      "Event 3 is past the end of the log, which is 2.",
    ]);
  });
}
