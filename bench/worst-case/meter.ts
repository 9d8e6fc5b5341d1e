// The CPU time of other processes, to the microsecond, as Linux's scheduler counts it.
import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

/** Milliseconds of CPU, by the name of the process. */
export type Cost = Readonly<Record<string, number>>;

export class Meter {
  readonly #pids: ReadonlyMap<string, number>;

  constructor(pids: ReadonlyMap<string, number>) {
    this.#pids = pids;
  }

  /** What some work costs each process, on all of its threads, until they are all idle again. */
  async measure(work: () => Promise<unknown>): Promise<Cost> {
    const before = this.#total(allThreadsMs);
    await work();
    await this.idle();
    return combined(this.#total(allThreadsMs), before, (now, earlier) => now - earlier);
  }

  /** Probes again and again during some work. Gives the most that each main thread spent in one probe. */
  async measureStall(work: () => Promise<unknown>, probe: () => Promise<unknown>): Promise<Cost> {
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
      const spent = combined(after, before, (now, earlier) => now - earlier);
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

  #total(cpuMs: (pid: number) => number): Cost {
    return Object.fromEntries([...this.#pids].map(([name, pid]) => [name, cpuMs(pid)]));
  }
}

function combined(a: Cost, b: Cost, combine: (a: number, b: number) => number): Cost {
  return Object.fromEntries(
    Object.entries(a).map(([name, ms]) => [name, combine(ms, b[name] ?? 0)]),
  );
}

function allThreadsMs(pid: number): number {
  return readdirSync(`/proc/${pid}/task`).reduce((ms, task) => ms + threadMs(pid, Number(task)), 0);
}

function threadMs(pid: number, task = pid): number {
  return Number.parseInt(readFileSync(`/proc/${pid}/task/${task}/schedstat`, "utf8"), 10) / 1e6;
}

function isBusy(pid: number): boolean {
  return /\) [RD] /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
}
