import { setImmediate as nextTurn } from "node:timers/promises";
import { expect, test } from "vitest";
import { FLUSHES_PER_TURN, flushSoon } from "../../src/gateway/flush-soon.ts";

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
