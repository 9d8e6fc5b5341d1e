import { pino } from "pino";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { cpuWaitMs } from "../../src/plugins/child-process.ts";
import { Instance } from "../../src/plugins/supervisor/instance.ts";
import { PluginLog } from "../../src/plugins/supervisor/plugin-log.ts";

// Only the kernel can starve a process, so its report is what these tests stand in for.
vi.mock("../../src/plugins/child-process.ts", () => ({ cpuWaitMs: vi.fn() }));
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** How many seconds a process that never answers is given, if it waits so long for a CPU. */
function secondsAllowed(kind, { startingMs = 0, runningMs }) {
  const instance = new Instance({
    plugin: "silent",
    host: { dataFolders: "" },
    log: new PluginLog(pino({ level: "silent" }), "silent"),
    source: { manifest: { capabilities: [] } },
    runtime: () => ({ run() {}, async stop() {} }),
    wake() {},
  });
  cpuWaitMs.mockReturnValue(startingMs);
  instance.ready();
  cpuWaitMs.mockReturnValue(startingMs + runningMs);
  const startedMs = performance.now();
  void instance.run([{ task: { kind } }]);
  vi.runAllTimers();
  expect(instance.ending).toBe("timed out after 5 seconds");
  return Math.round((performance.now() - startedMs) / 1000);
}

test("a load is excused its wait for a CPU, up to 15 seconds", () => {
  expect(secondsAllowed("load", { runningMs: 0 })).toBe(5);
  expect(secondsAllowed("load", { runningMs: 3000 })).toBe(8);
  expect(secondsAllowed("load", { runningMs: 60_000 })).toBe(20);
});

test("the wait before the process was ready does not count again", () => {
  expect(secondsAllowed("load", { startingMs: 9000, runningMs: 1000 })).toBe(6);
});

test.each(["event", "command", "timer"])("a handler (%s) is excused nothing", (kind) => {
  expect(secondsAllowed(kind, { runningMs: 3000 })).toBe(5);
});
