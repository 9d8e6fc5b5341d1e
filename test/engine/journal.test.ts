import { encodeTime } from "ulid";
import { expect, test } from "vitest";
import { eventId, seqOfEventId } from "../../src/core/engine/event-id.ts";
import { heardPages } from "../../src/core/engine/events/history.ts";
import { Lockouts } from "../../src/core/game/accounts/lockouts.ts";
import { seededRandom } from "../support/random.ts";
import { bareGame } from "./support.ts";

const NOTES = { kind: "note", indexes: { colour: (note) => note.colour } };

test("a transaction that throws leaves nothing behind, in memory or on disk", async () => {
  const game = await bareGame();
  const notes = game.table(NOTES);
  game.transact(() => notes.put({ id: "kept", colour: "red" }));
  expect(notes.count("colour", "red")).toBe(1);
  const failing = () => {
    notes.update("kept", { colour: "blue" });
    notes.put({ id: "lost", colour: "red" });
    game.presence.join("al", "room");
    game.bus.emit({ stream: "room", type: "say", payload: {} });
    game.journal.afterCommit(() => expect.unreachable());
    throw new Error("no");
  };
  expect(() => game.transact(failing)).toThrow("no");
  await game.journal.durable();

  expect(notes.where("colour", "red")).toEqual([{ id: "kept", colour: "red" }]);
  expect(notes.where("colour", "blue")).toEqual([]);
  expect(game.presence.listeners("room")).toEqual([]);
  const { head, records, openPresence } = await game.store.load();
  expect([head.seq, records.get("note"), openPresence]).toEqual([
    0,
    ['{"id":"kept","colour":"red"}'],
    [],
  ]);
});

test("nothing can be changed outside a transaction", async () => {
  const game = await bareGame();
  expect(() => game.table(NOTES).put({ id: "stray" })).toThrow("inside a transaction");
});

test("history is exactly what a character was there to hear, from either end and in any pages", async () => {
  const random = seededRandom(7);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const streams = ["location:a", "location:b", "channel:c", "global:d"];
  const audience = (stream) => (stream === "global:d" ? "global:*" : stream);
  const game = await bareGame();
  const listening = new Set();
  const expected = [];
  const ids = [];
  game.transact(() => {
    for (let step = 0; step < 6000; step++) {
      const stream = pick(streams);
      if (random() < 0.4) {
        if (listening.delete(stream)) game.presence.leave("al", audience(stream));
        else game.presence.join("al", audience([...listening.add(stream)].at(-1)));
        continue;
      }
      const excluded = random() < 0.1 ? ["bob", "al"] : [];
      const { seq, id } = game.bus.emit({ stream, type: "say", payload: {}, excluded });
      expect(seqOfEventId(id)).toBe(seq);
      ids.push(id);
      if (listening.has(stream) && excluded.length === 0) expected.push(seq);
    }
  });
  await game.journal.durable();
  expect(ids).toEqual(ids.toSorted());

  for (let query = 0; query < 60; query++) {
    const [afterSeq, throughSeq] = [random(), random()]
      .map((at) => Math.floor(at * game.journal.seq))
      .sort((a, b) => a - b);
    const range = { afterSeq, throughSeq, newestFirst: random() < 0.5 };
    const inRange = expected.filter((seq) => seq > afterSeq && seq <= throughSeq);
    const heard = [];
    for await (const { events } of heardPages(game.store, "al", range, pick([1, 20, 300])))
      heard.push(...events.map(({ seq }) => seq));
    expect(heard).toEqual(range.newestFirst ? inRange.toReversed() : inRange);
  }
});

test("a lockout lasts fifteen minutes", () => {
  const lockouts = new Lockouts();
  for (let failure = 0; failure < 10; failure++) lockouts.recordFailure("Al", "192.0.2.1", 0);
  expect(lockouts.isLocked("AL", "192.0.2.1", 15 * 60_000 - 1)).toBe(true);
  expect(lockouts.isLocked("AL", "192.0.2.1", 15 * 60_000)).toBe(false);
});

test.each([1, 31, 32, 2 ** 31, 2 ** 32 + 5, 2 ** 47])(
  "event %d has its time and number in a ULID",
  (seq) => {
    const timeMs = Date.UTC(2026, 11, 21, 1, 2, 3, 456);
    expect(eventId(timeMs, seq)).toBe(encodeTime(timeMs) + encodeTime(seq, 16));
  },
);
