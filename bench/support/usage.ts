// What processes cost, as Linux reports it.
import { readdirSync, readFileSync } from "node:fs";
import { codeOf } from "../../src/platform/errors.ts";

const MS_PER_TICK = 10;

/** These processes and all of their descendants. */
export function withDescendants(pids: readonly number[]): number[] {
  return pids.flatMap((pid) => {
    const children = unlessGone([], () => readdirSync(`/proc/${pid}/task`)).flatMap((task) =>
      unlessGone("", () => readFileSync(`/proc/${pid}/task/${task}/children`, "utf8"))
        .split(" ")
        .filter(Boolean),
    );
    return [pid, ...withDescendants(children.map(Number))];
  });
}

/** User and system time so far, over all threads. An ended process counts towards its parent. */
export function cpuMs(pids: readonly number[]): number {
  return sum(pids, (pid) => {
    const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1]?.split(" ") ?? [];
    return fields.slice(11, 15).reduce((ticks, field) => ticks + Number(field), 0) * MS_PER_TICK;
  });
}

/** The time so far in which a virtual machine wanted a core, and its host ran something else. */
export function stolenMs(): number {
  return Number(readFileSync("/proc/stat", "utf8").split(/\s+/)[8]) * MS_PER_TICK;
}

/** Proportional set size: a page that several processes share is divided among them. */
export function memoryMb(pids: readonly number[]): number {
  return sum(pids, (pid) => {
    const kilobytes = /^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, "utf8"))?.[1];
    return (Number(kilobytes ?? 0) * 1024) / 1e6;
  });
}

function sum(pids: readonly number[], measure: (pid: number) => number): number {
  return pids.reduce((total, pid) => total + unlessGone(0, () => measure(pid)), 0);
}

/** A plugin's process can end at any moment, by falling asleep. */
function unlessGone<T>(fallback: T, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ESRCH") return fallback;
    throw error;
  }
}
