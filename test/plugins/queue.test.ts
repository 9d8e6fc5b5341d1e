import { pino } from "pino";
import { expect, test } from "vitest";
import { EventWindow, MAX_LAG } from "../../src/plugins/supervisor/event-window.ts";
import { PluginLog } from "../../src/plugins/supervisor/plugin-log.ts";
import { Workload } from "../../src/plugins/supervisor/workload.ts";

const range = (after, through) =>
  Array.from({ length: through - after }, (_, index) => ({ seq: after + index + 1, payload: "" }));

/** Floods a plugin's queue, and gives what it held at once and what it went on to hear. */
async function flood(count) {
  const host = {
    head: 0,
    readEvents: async (after, through, limit) => range(after, Math.min(through, after + limit)),
  };
  const log = new PluginLog(pino({ level: "silent" }), "slow");
  const window = new EventWindow(host, log, 0);
  window.wants = () => true;
  host.head = count;
  window.offer(range(0, count));
  const heard = window.take(count);
  const held = heard.length;
  while (window.depth > 0) {
    await new Promise((resolve) => window.catchUp(resolve));
    heard.push(...window.take(count));
  }
  return { held, heard, logged: log.recent.map(({ message }) => message) };
}

test("a queue is bounded, and one that overflowed reads on from the log", async () => {
  expect(await flood(12_000)).toEqual({ held: 8192, heard: range(0, 12_000), logged: [] });
});

test("a plugin that is too far behind skips ahead, and that is logged", async () => {
  const { heard, logged } = await flood(8192 + MAX_LAG + 1);
  expect(heard).toHaveLength(8192);
  expect(logged).toEqual([expect.stringContaining("skipped 100001 entries")]);
});

test("a plugin goes on after two events in a row have each taken its process down", () => {
  const host = { head: 0, saved: () => ({}), save() {}, causeOf() {} };
  const log = new PluginLog(pino({ level: "silent" }), "fragile");
  const workload = new Workload("fragile", host, log, () => {});
  workload.window.wants = () => true;
  host.head = 4;
  workload.window.offer(range(0, 4).map((event) => ({ ...event, id: `${event.seq}` })));
  const take = () => workload.take({ takeDue: () => [] });
  take();
  workload.ended([], 1);

  // The process dies in the third event, and the second, whose result was lost, kills the next.
  const batch = take();
  batch[1].fatal = "ran out of memory";
  workload.ended(batch, 1);
  const retried = take();
  retried[0].fatal = "ran out of memory";
  workload.ended(retried, 1);

  expect(take().map(({ task }) => task.event.id)).toEqual(["4"]);
  expect(workload.timings.failed).toBe(2);
});
