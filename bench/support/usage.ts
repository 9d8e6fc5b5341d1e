// What processes cost, as Linux reports it.
import { readdirSync, readFileSync } from "node:fs";

const MS_PER_TICK = 10;

/** These processes and all of their descendants. */
export function withDescendants(pids: readonly number[]): number[] {
  return pids.flatMap((pid) => {
    const children = readdirSync(`/proc/${pid}/task`).flatMap((task) =>
      readFileSync(`/proc/${pid}/task/${task}/children`, "utf8").split(" ").filter(Boolean),
    );
    return [pid, ...withDescendants(children.map(Number))];
  });
}

/** User and system time so far, over all threads. */
export function cpuMs(pids: readonly number[]): number {
  return sum(pids, (pid) => {
    const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1]?.split(" ") ?? [];
    return (Number(fields[11]) + Number(fields[12])) * MS_PER_TICK;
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
    return (Number(kilobytes) * 1024) / 1e6;
  });
}

function sum(pids: readonly number[], measure: (pid: number) => number): number {
  return pids.reduce((total, pid) => total + measure(pid), 0);
}
