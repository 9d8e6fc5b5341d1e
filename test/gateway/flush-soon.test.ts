import { EventEmitter } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { FLUSHES_PER_TURN, flushSoon } from "../../src/gateway/flush-soon.ts";
import { WebTerminal } from "../../src/gateway/websocket/web-terminal.ts";

test("a crowd is flushed over several turns, once each and in order, even as more join", async () => {
  const flushed = [];
  const ids = Array.from({ length: 2 * FLUSHES_PER_TURN + 2 }, (_, id) => id);
  const add = (id) => flushSoon({ flush: () => flushed.push(id) });
  ids.slice(0, -1).forEach(add);
  await nextTurn();
  expect(flushed).toHaveLength(FLUSHES_PER_TURN);

  add(ids.at(-1));
  await nextTurn();
  expect(flushed).toHaveLength(2 * FLUSHES_PER_TURN);
  await nextTurn();
  expect(flushed).toEqual(ids);
});

test("a websocket waits in the queue once, however often it is sent early", async () => {
  const lobby = { link: { state: "away" }, settings: { max_unread_bytes: 1000 } };
  const open = { OPEN: 1, readyState: 1, bufferedAmount: 0, send: vi.fn() };
  const websocket = Object.assign(new EventEmitter(), open);
  const terminal = new WebTerminal(lobby, websocket, { writable: true }, "", () => {});
  const flush = vi.spyOn(terminal, "flush");
  for (const number of [1, 2, 3]) {
    terminal.sendNow();
    terminal.onDone(number);
  }
  await nextTurn();
  expect(flush).toHaveBeenCalledOnce();
  expect(open.send).toHaveBeenLastCalledWith('[{"type":"done","number":3}]', expect.any(Function));
});
