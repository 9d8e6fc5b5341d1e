import { afterAll, beforeAll, expect, test } from "vitest";
import { nextRunMs } from "../../src/plugins/cron.ts";
import { PluginGame } from "./plugin-game.ts";
import { evaluator } from "./support.ts";

let nowMs = Date.parse("2031-01-01T00:00Z");
/** Its alarms never ring, as when the machine's clock jumps. */
const clock = { now: () => nowMs, elapsedMs: () => nowMs, after: () => () => {} };
const game = new PluginGame(
  {
    "plugins/night.lua": `${evaluator("lua")}
      holomush.schedule("nightly", "0 4 * * *", function(run)
        holomush.kv_set("runs", (holomush.kv_get("runs") or "") .. os.date("!%d/%H ", run.due / 1000))
        assert(not holomush.kv_get("broken"), "no moon")
      end)`,
  },
  clock,
);

/** The runs that have taken effect since the last call, once it is this time. */
async function runsBy(time) {
  nowMs = Date.parse(time);
  await game.plugins.refresh();
  await game.settled();
  return game.says(
    'lua local runs = holomush.kv_get("runs") holomush.kv_delete("runs") return runs',
  );
}

beforeAll(() => game.start());
afterAll(() => game.stop());

test("a schedule runs once at each of its times, across a reload", async () => {
  expect(await runsBy("2031-01-01T03:59Z")).toBe("nil");
  expect(await runsBy("2031-01-01T04:00Z")).toBe("01/04 ");
  await game.plugins.reload("night");
  expect(await runsBy("2031-01-01T03:00Z")).toBe("nil");
  expect(await runsBy("2031-01-01T04:01Z")).toBe("nil");
  expect(await runsBy("2031-01-02T04:00Z")).toBe("02/04 ");
});

test("times that were missed while the game was down make one run", async () => {
  await game.stop();
  nowMs = Date.parse("2031-01-09T12:00Z");
  await game.start();
  expect(await runsBy("2031-01-09T12:00Z")).toBe("03/04 ");
});

test("a failure changes nothing, and does not end the schedule", async () => {
  await game.says('lua holomush.kv_set("broken", "yes")');
  expect(await runsBy("2031-01-10T04:00Z")).toBe("nil");
  expect(game.logOf("night").join()).toMatch(/The schedule nightly failed.*no moon/);
  await game.says('lua holomush.kv_delete("broken")');
  expect(await runsBy("2031-01-11T04:00Z")).toBe("11/04 ");
});

test("it follows the game's time zone", async () => {
  expect(await game.says("@config timezone=Mars/Base")).toContain("such as Europe/Paris");
  expect(await game.says("@config timezone=asia/tokyo")).toBe("timezone is now Asia/Tokyo.");
  expect(await runsBy("2031-01-11T19:00Z")).toBe("11/19 ");
});

test("a clock that was years ahead does not silence it", async () => {
  await runsBy("2040-01-01T00:00Z");
  expect(await runsBy("2031-01-12T00:00Z")).toBe("nil");
  expect(await runsBy("2031-01-12T19:00Z")).toBe("12/19 ");
});

test.each([
  ["30 2 * * *", "2026-03-08T05:00Z", "2026-03-08T07:00Z"],
  ["30 1 * * *", "2026-11-01T05:30Z", "2026-11-02T06:30Z"],
  ["@daily", "2026-06-01T12:00Z", "2026-06-02T04:00Z"],
])("in New York, %s after %s is %s", (cron, after, next) => {
  expect(nextRunMs(cron, "America/New_York", Date.parse(after))).toBe(Date.parse(next));
});

test.each([
  ["* * * * * *", "must be a minute, hour"],
  ["2031-01-01T00:00:00", "must be a minute, hour"],
  ["61 * * * *", "is not a cron expression"],
  ["0 0 30 2 *", "never comes"],
])("%s is refused", (cron, reason) => {
  expect(() => nextRunMs(cron, "UTC", nowMs)).toThrow(reason);
});
