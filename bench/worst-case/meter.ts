// The CPU time of other processes, to the microsecond, as Linux's scheduler counts it.
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf } from "../../src/platform/errors.ts";

/** Milliseconds of CPU, by the name of the process. */
export type Cost = Readonly<Record<string, number>>;

/**
 * A plugin's process comes and goes as it sleeps. Only those that are there when a measurement
 * begins count in it: `bench:sleeping` has the cost of waking.
 */
export class Meter {
  readonly #findPids: () => number[];
  #pids: ReadonlyMap<string, number> = new Map();

  constructor(findPids: () => number[]) {
    this.#findPids = findPids;
  }

  /** What some work costs each process, on all of its threads, until they are all idle again. */
  async measure(work: () => Promise<unknown>): Promise<Cost> {
    this.#refresh();
    const before = this.#total(allThreadsMs);
    await work();
    await this.idle();
    return combined(this.#total(allThreadsMs), before, spentSince);
  }

  /** Probes again and again during some work. Gives the most that each main thread spent in one probe. */
  async measureStall(work: () => Promise<unknown>, probe: () => Promise<unknown>): Promise<Cost> {
    this.#refresh();
    let before = this.#total(threadMs);
    let longest: Cost = {};
    let isDone = false;
    const working = work().finally(() => {
      isDone = true;
    });
    for (let isLast = false; !isLast; ) {
      isLast = isDone;
      await (isLast ? this.idle() : probe());
      const after = this.#total(threadMs);
      const spent = combined(after, before, spentSince);
      [before, longest] = [after, combined(spent, longest, Math.max)];
    }
    await working;
    return longest;
  }

  /** Resolves once no main thread has wanted a core at two looks in a row. */
  async idle(): Promise<void> {
    for (let quietLooks = 0; quietLooks < 2; ) {
      await sleep(1);
      quietLooks = [...this.#pids.values()].some(isBusy) ? 0 : quietLooks + 1;
    }
  }

  #refresh(): void {
    this.#pids = new Map(this.#findPids().map((pid) => [nameOf(pid), pid]));
  }

  #total(cpuMs: (pid: number) => number): Cost {
    return Object.fromEntries([...this.#pids].map(([name, pid]) => [name, cpuMs(pid)]));
  }
}

function combined(a: Cost, b: Cost, combine: (a: number, b: number) => number): Cost {
  return Object.fromEntries(
    Object.entries(a).map(([name, ms]) => [name, combine(ms, b[name] ?? 0)]),
  );
}

/** A process that has ended reads as 0. */
function spentSince(nowMs: number, earlierMs: number): number {
  return Math.max(0, nowMs - earlierMs);
}

function allThreadsMs(pid: number): number {
  const tasks = unlessEnded(() => readdirSync(`/proc/${pid}/task`), []);
  return tasks.reduce((ms, task) => ms + threadMs(pid, Number(task)), 0);
}

function threadMs(pid: number, task = pid): number {
  return (Number.parseInt(procFile(`${pid}/task/${task}/schedstat`), 10) || 0) / 1e6;
}

function isBusy(pid: number): boolean {
  return /\) [RD] /.test(procFile(`${pid}/stat`));
}

/** As in `core`, or a plugin's name. The shells that watch plugins end in a process id. */
function nameOf(pid: number): string {
  const words = procFile(`${pid}/cmdline`).split("\0").filter(Boolean);
  return words.includes("start") ? "start" : String(words.at(-1));
}

function procFile(path: string): string {
  return unlessEnded(() => readFileSync(`/proc/${path}`, "utf8"), "");
}

function unlessEnded<T>(read: () => T, otherwise: T): T {
  try {
    return read();
  } catch (error) {
    if (codeOf(error) === "ENOENT" || codeOf(error) === "ESRCH") return otherwise;
    throw error;
  }
}
