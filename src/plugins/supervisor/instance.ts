import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Span } from "../../platform/telemetry/span.ts";
import { Allowance } from "../allowance.ts";
import { capabilityMatcher } from "../api/capabilities.ts";
import type { Arguments } from "../api/functions.ts";
import { cpuWaitMs } from "../child-process.ts";
import { DataFolder } from "../data/data-folder.ts";
import type { PluginSource } from "../files/source.ts";
import {
  HANDLER_TIMEOUT_MS,
  MAX_EFFECTS_PER_HANDLER,
  MEMORY_MIB,
  UNPROMPTED_LINES_PER_SECOND,
} from "../limits.ts";
import type { PluginProcess, Runtime, Simulation, Supervisor, Task, Verdict } from "../runtime.ts";
import { Declarations } from "./declarations.ts";
import { Invocation, type Surroundings } from "./invocation.ts";
import type { LogLine } from "./plugin-log.ts";
import { Reruns, STALE } from "./reruns.ts";
import { Timers } from "./timers.ts";

const WATCH_MS = 25;
/** Time in which the Core itself was held up, or one read from its store, counts only this far. */
const MAX_STEP_MS = 250;
/** Many plugins starting at low priority on a busy machine can be slow through no fault of theirs. */
const START_TIMEOUT_MS = 60_000;
/** A plugin that fails to load is off for a while, so this much waiting for a CPU does not count. */
const MAX_LOAD_WAIT_MS = 15_000;

/** What a handler did, or why it failed. */
export type HandlerResult = Invocation | string;

export interface Job {
  readonly task: Task;
  /** The depth of the events that it causes. */
  readonly depth: number;
  readonly span?: Span | undefined;
  /** For a job that is part of another plugin's handler. */
  begin?(surroundings: Surroundings): Invocation;
  /** Called once, in the order of the jobs. The next is held up until any promise settles. */
  settle(result: HandlerResult): Promise<void> | void;
  /** It took its process down, and must not run again. */
  fatal?: string;
  retried?: boolean;
  /** Set if the process was told one before the job's turn came. */
  requestId?: string;
  reruns?: Reruns;
}

export interface InstanceOptions
  extends Pick<Surroundings, "plugin" | "isBundled" | "host" | "log" | "peers"> {
  readonly source: PluginSource;
  readonly runtime: Runtime;
  readonly isAwaited: boolean;
  /** A timer is due, or the process has ended. */
  wake(): void;
}

/** One process of a plugin, from start to end. It runs batches of jobs, and enforces the limits. */
export class Instance implements Supervisor {
  readonly surroundings: Surroundings;
  readonly isAwaited: boolean;
  /** Why the process has ended, once it has. */
  ending: string | undefined;
  /** Set if it crashed. It is "", or lines to follow a sentence. */
  lastWords: string | undefined;
  /** It ended after a long silence, which on a busy machine may be no fault of its own. */
  wasSlow = false;
  /** Its log lines are those of a rehearsal, and would only come twice. */
  quiet = false;
  readonly #process: PluginProcess;
  readonly #wake: () => void;
  readonly #unprompted = new Allowance(MAX_EFFECTS_PER_HANDLER, UNPROMPTED_LINES_PER_SECOND);
  /** The host calls that are waiting for the store, oldest first. */
  readonly #reads = new Set<{ readonly sinceMs: number }>();
  #isReady = false;
  #stopped: Promise<void> | undefined;
  #jobs: readonly Job[] = [];
  #next = 0;
  #invocation: Invocation | undefined;
  #settling: Promise<Verdict> | undefined;
  #resolve: ((unfinished: Job[]) => void) | undefined;
  #watch: NodeJS.Timeout | undefined;
  #watchedAtMs = 0;
  #silentMs = 0;
  #cpuWaitWhenReadyMs = 0;

  constructor({ source, runtime, isAwaited, wake, ...shared }: InstanceOptions) {
    const timers = new Timers(shared.host.clock, wake, (id) => this.#process.forgetTimer?.(id));
    const files = new DataFolder(join(shared.host.dataFolders, shared.plugin));
    this.surroundings = {
      ...shared,
      timers,
      files,
      manifest: source.manifest,
      declarations: new Declarations(),
      may: capabilityMatcher(source.manifest.capabilities),
    };
    this.isAwaited = isAwaited;
    this.#wake = wake;
    this.#process = runtime(source, this);
  }

  get pid(): number | undefined {
    return this.#process.pid;
  }

  get hasFixedAddress(): boolean {
    return this.#process.hasFixedAddress ?? false;
  }

  /** Runs one batch. If the process ends first, it gives the jobs that were not settled. */
  run(jobs: Job[]): Promise<Job[]> {
    if (this.ending) return Promise.resolve(jobs);
    this.#jobs = jobs;
    this.#next = 0;
    this.#resetClock();
    this.#watch ??= setInterval(() => this.#check(), WATCH_MS);
    if (this.#isReady) this.#process.run(jobs.map(({ task }) => task));
    return new Promise((resolve) => {
      this.#resolve = resolve;
    });
  }

  /** Ends the process. No job is to blame. */
  stop(reason = "was stopped"): Promise<void> {
    if (this.#stopped) return this.#stopped;
    this.ending = reason;
    clearInterval(this.#watch);
    this.#stopped = this.#process.stop().then(() => this.surroundings.files.close());
    void Promise.resolve(this.#settling).then(() => {
      // One that another plugin called is still to be taken back, which its job does.
      if (!this.#invocation?.isCalled) this.#invocation?.close();
      this.surroundings.timers.cancelAll();
      this.#resolve?.(this.#jobs.slice(this.#next));
      this.#wake();
    });
    return this.#stopped;
  }

  ready(): void {
    this.#isReady = true;
    this.#cpuWaitWhenReadyMs = cpuWaitMs(this.pid);
    this.#resetClock();
    if (this.#jobs.length > 0) this.#process.run(this.#jobs.map(({ task }) => task));
  }

  call(name: string, args: Arguments, alone = false): unknown {
    if (this.ending) throw new Error(`the plugin ${this.ending}`);
    if (this.quiet && name === "log") return undefined;
    if (alone) return this.#callAlone(name, args);
    const invocation = this.#running();
    const result = invocation.call(name, args);
    return result instanceof Promise ? this.#awaitRead(result, invocation) : result;
  }

  simulation(): Simulation | undefined {
    const { seed, clock } = this.surroundings.host;
    // A plugin that loads again later must not draw the same numbers again.
    return seed === undefined ? undefined : { seed: seed + clock.elapsedMs(), nowMs: clock.now() };
  }

  requestId(ahead = 0): string {
    const job = this.#jobs[this.#next + ahead];
    if (ahead === 0 || !job) return this.#running().requestId;
    job.requestId = job.span?.ids.request_id ?? randomUUID();
    return job.requestId;
  }

  printed(level: LogLine["level"], message: string): void {
    this.surroundings.log.write(level, message);
  }

  mayRunAgain(): boolean {
    return this.#invocation?.draft.mayGoStale ?? false;
  }

  finished(error?: string): Promise<Verdict> | undefined {
    const job = this.#jobs[this.#next];
    if (this.ending || !job) return undefined;
    const invocation = this.#running();
    this.#invocation = undefined;
    const moveOn = (verdict: Verdict): Verdict => {
      invocation.close();
      this.#settling = undefined;
      this.#resetClock();
      if (this.#next === this.#jobs.length) this.#resolve?.([]);
      return verdict;
    };
    // Refusing is how a command ends, whatever error the plugin raised in order to stop.
    let result = invocation.draft.isRefused ? invocation : (error ?? invocation);
    if (invocation.isWaiting) result = error ?? "it ended before its call to another plugin did";
    else if (invocation.isStale()) {
      job.reruns ??= new Reruns();
      const waitMs = job.reruns.nextWaitMs();
      if (waitMs !== undefined) {
        this.#settling = sleep(waitMs).then(() => moveOn("again"));
        return this.#settling;
      }
      result = STALE;
    }
    this.#next++;
    const settling = job.settle(result);
    if (settling) this.#settling = settling.then(() => moveOn("next"));
    else moveOn("next");
    return this.#settling;
  }

  exited(reason: string, innocent = false): void {
    if (this.ending) return;
    const job = this.#jobs[this.#culprit()];
    if (job && innocent && !job.retried) job.retried = true;
    else if (job) job.fatal = reason;
    this.wasSlow = this.#silentMs > HANDLER_TIMEOUT_MS;
    void this.stop(reason);
  }

  crashed(reason: string, lastWords: string): void {
    if (this.ending) return;
    this.lastWords = lastWords;
    this.exited(reason, true);
  }

  async #awaitRead(reading: Promise<unknown>, invocation: Invocation): Promise<unknown> {
    const read = { sinceMs: performance.now() };
    this.#reads.add(read);
    const result = await reading.finally(() => this.#reads.delete(read));
    if (this.#invocation !== invocation) throw new Error("the handler ended before this call did");
    return result;
  }

  #callAlone(name: string, args: Arguments): unknown {
    const invocation = new Invocation(this.surroundings, "alone", 1);
    const result = invocation.call(name, args);
    return result instanceof Promise
      ? result.then((value) => this.#commitAlone(invocation, value))
      : this.#commitAlone(invocation, result);
  }

  #commitAlone(invocation: Invocation, result: unknown): unknown {
    try {
      if (this.ending) throw new Error(`the plugin ${this.ending}`);
      if (this.quiet) return result;
      if (!this.#unprompted.spend(invocation.draft.linesShown)) {
        throw new Error(
          `calls outside a handler may cause ${UNPROMPTED_LINES_PER_SECOND} events a second`,
        );
      }
      invocation.commit();
      this.#invocation?.storeUse.overtakeBy(invocation.storeUse);
      return result;
    } finally {
      invocation.close();
    }
  }

  #running(): Invocation {
    const job = this.#jobs[this.#next];
    if (!job) throw new Error("no handler is running");
    const { task, depth, span } = job;
    const command = task.kind === "command" ? task.call : undefined;
    this.#invocation ??=
      job.begin?.(this.surroundings) ??
      new Invocation(this.surroundings, task.kind, depth, { span, command });
    if (job.requestId) this.#invocation.requestId = job.requestId;
    return this.#invocation;
  }

  /** Which job the process is on. Those before it may have ended without being reported yet. */
  #culprit(): number {
    const unreported = this.#process.tasksUnreported?.() ?? 0;
    return this.#next + Math.max(0, unreported - 1);
  }

  #resetClock(): void {
    this.#silentMs = 0;
    this.#watchedAtMs = performance.now();
  }

  #check(): void {
    if (this.#process.isTooLarge?.()) this.exited(`used more than ${MEMORY_MIB} MiB of memory`);
    if (this.ending || this.#settling) return;
    if (this.#next === this.#jobs.length) {
      clearInterval(this.#watch);
      this.#watch = undefined;
      return;
    }
    const nowMs = performance.now();
    const [read] = this.#reads;
    const isStoreSlow = read !== undefined && nowMs - read.sinceMs > MAX_STEP_MS;
    if (!isStoreSlow) this.#silentMs += Math.min(nowMs - this.#watchedAtMs, MAX_STEP_MS);
    this.#watchedAtMs = nowMs;
    const limitMs = this.#isReady ? HANDLER_TIMEOUT_MS : START_TIMEOUT_MS;
    if (this.#silentMs <= limitMs) return;
    const isLoading = this.#jobs[this.#next]?.task.kind === "load";
    const waitedMs = isLoading ? cpuWaitMs(this.pid) - this.#cpuWaitWhenReadyMs : 0;
    if (this.#silentMs > limitMs + Math.min(waitedMs, MAX_LOAD_WAIT_MS))
      this.exited(`timed out after ${limitMs / 1000} seconds`);
  }
}
