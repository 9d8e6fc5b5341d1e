import { EventEmitter } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Link } from "../../src/gateway/link/link.ts";
import { CoreBatch } from "../../src/protocol/gen/holomush/gateway/v1/gateway.js";

const NOTHING = CoreBatch.decode(Buffer.of());

beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] }));
afterEach(() => void vi.useRealTimers());

function openLink() {
  const batches = [];
  const send = (batch) => batches.push(batch);
  const connection = Object.assign(new EventEmitter(), { send, close() {} });
  const link = new Link(connection);
  const join = () => link.attach("session", 0, [], { seenSeq: 0 });
  const sent = () => batches.map(({ commands }) => commands.map(({ line }) => line));
  return { link, connection, join, sent };
}

test("a crowd's commands cross the link in order, a thousand at most in each batch", async () => {
  const { link, join, sent } = openLink();
  const lines = Array.from({ length: 2500 }, (_, number) => `say ${number}`);
  for (const text of lines) link.command(join(), { number: 1, text });
  await link.close();

  expect(sent().map((batch) => batch.length)).toEqual([1000, 1000, 500]);
  expect(sent().flat()).toEqual(lines);
});

test("commands gather behind unanswered ones, until an answer or for 2 ms", async () => {
  const { link, connection, join, sent } = openLink();
  const type = (text) => nextTurn(link.command(join(), { number: 1, text }));
  await type("one");
  await type("two");
  await type("three");
  expect(sent()).toEqual([["one"]]);

  connection.emit("batch", NOTHING);
  await type("four");
  vi.advanceTimersByTime(1);
  expect(sent()).toEqual([["one"], ["two", "three"]]);

  vi.advanceTimersByTime(1);
  expect(sent()).toEqual([["one"], ["two", "three"], ["four"]]);

  connection.emit("batch", NOTHING);
  await type("five");
  expect(sent().at(-1)).toEqual(["five"]);
  await link.close();
});

test("a held batch gives way to the one that a new Core is sent, and leaves no timer", async () => {
  const { link, connection, join, sent } = openLink();
  const session = join();
  await nextTurn(link.command(session, { number: 1, text: "one" }));
  link.command(session, { number: 2, text: "two" });
  connection.emit("up");
  connection.emit("batch", NOTHING);

  expect(sent()).toEqual([["one"], ["one", "two"]]);
  expect(vi.getTimerCount()).toBe(0);
  await link.close();
});

test("a command does not wait behind a batch that needs no answer", async () => {
  const { link, join, sent } = openLink();
  const [leaving, staying] = [join(), join()];
  link.drop(leaving);
  await nextTurn();
  link.command(staying, { number: 1, text: "look" });
  await nextTurn();

  expect(sent()).toEqual([[], ["look"]]);
  await link.close();
});
