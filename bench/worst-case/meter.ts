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
    const before = new Map([...this.#pids.values()].map((pid) => [pid, cpuMs(pid)]));
    await work();
    await this.idle();
    return Object.fromEntries(
      [...this.#pids].map(([name, pid]) => [name, cpuMs(pid) - (before.get(pid) ?? 0)]),
    );
  }

  /** Resolves once no main thread has wanted a core at two looks in a row. */
  async idle(): Promise<void> {
    for (let quietLooks = 0; quietLooks < 2; ) {
      await sleep(1);
      quietLooks = [...this.#pids.values()].some(isBusy) ? 0 : quietLooks + 1;
    }
  }
}

function cpuMs(pid: number): number {
  let nanoseconds = 0;
  for (const task of readdirSync(`/proc/${pid}/task`)) {
    nanoseconds += Number.parseInt(readFileSync(`/proc/${pid}/task/${task}/schedstat`, "utf8"), 10);
  }
  return nanoseconds / 1e6;
}

function isBusy(pid: number): boolean {
  return /\) [RD] /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
}
