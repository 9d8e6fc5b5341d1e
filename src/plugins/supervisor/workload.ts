import { messageOf } from "../../platform/errors.ts";
import type { Span } from "../../platform/telemetry/span.ts";
import { Allowance } from "../allowance.ts";
import type { CommandCall } from "../api/records.ts";
import type { CommandResult, CommandRunner, Errand, HeardEvent, Host, TaskQueue } from "../host.ts";
import { MAX_EFFECTS_PER_HANDLER, UNPROMPTED_LINES_PER_SECOND } from "../limits.ts";
import { EventWindow } from "./event-window.ts";
import type { HandlerResult, Job } from "./instance.ts";
import type { Invocation } from "./invocation.ts";
import type { PluginLog } from "./plugin-log.ts";
import { STALE } from "./reruns.ts";
import type { Timers } from "./timers.ts";

const MAX_BATCH = 512;
/** Batches are sized to take about this long, so that a command never waits long behind events. */
const BATCH_MS = 200;
const COMMAND_PATIENCE_MS = 15_000;

export interface Timings {
  /** Events, commands and timers. */
  handled: number;
  failed: number;
  /** Time with work in the plugin's hands, including the trips there and back. */
  busyMs: number;
}

interface WaitingCommand extends Job {
  readonly sinceMs: number;
  abandon(reason: string): void;
}

/** All that a plugin has yet to do, and what becomes of each result. It outlives any one process. */
export class Workload implements CommandRunner, TaskQueue {
  readonly window: EventWindow;
  readonly timings: Timings = { handled: 0, failed: 0, busyMs: 0 };
  readonly #plugin: string;
  readonly #host: Host;
  readonly #log: PluginLog;
  readonly #wake: () => void;
  /** Bounds what timers and answers to plugins can show, which no player's typing does. */
  readonly #unprompted: Allowance;
  /** At most one for each session. */
  #commands: WaitingCommand[] = [];
  /** Events that were taken from the window and handed back. */
  #returned: Job[] = [];
  /** For named handlers. Whoever adds them bounds their number. */
  #errands: Job[] = [];
  #inFlight = 0;
  #batchSize = 1;
  #position: number;

  constructor(plugin: string, host: Host, log: PluginLog, wake: () => void) {
    this.#plugin = plugin;
    this.#host = host;
    this.#log = log;
    this.#wake = wake;
    this.#unprompted = new Allowance(
      MAX_EFFECTS_PER_HANDLER,
      UNPROMPTED_LINES_PER_SECOND,
      host.clock,
    );
    this.#position = host.saved(plugin).position ?? host.head;
    this.window = new EventWindow(host, log, this.#position);
    this.savePosition();
  }

  get hasCommands(): boolean {
    return this.#commands.length > 0;
  }

  get depth(): number {
    const waiting = this.#returned.length + this.#commands.length + this.#errands.length;
    return this.window.depth + waiting + this.#inFlight;
  }

  run(
    call: CommandCall,
    deliver: (result: CommandResult | Error) => Promise<void>,
    parent?: Span,
  ): void {
    const span = parent?.child("plugin.command", {
      "holomush.plugin": this.#plugin,
      "holomush.command": call.command,
    });
    const fail = (error: string): Error =>
      new Error(this.#failed(`The command ${call.command}`, error, span));
    const commit = (invocation: Invocation): void => {
      // A command is committed some time after it was checked, if the game was paused meanwhile.
      const error = this.#commit(invocation.isStale() ? STALE : invocation);
      if (error !== undefined) throw fail(error);
    };
    this.#commands.push({
      task: { kind: "command", call },
      depth: 1,
      sinceMs: performance.now(),
      span,
      abandon: (reason) => {
        span?.end("failed");
        void deliver(new Error(reason));
      },
      settle: (result) => {
        span?.end(typeof result === "string" ? "failed" : "ok");
        return deliver(
          typeof result === "string"
            ? fail(result)
            : { draft: result.draft, commit: () => commit(result) },
        );
      },
    });
    this.#wake();
  }

  enqueue({ task, title, ended }: Errand): void {
    this.#errands.push({
      task,
      depth: 1,
      settle: (result) => {
        const problem = this.#commit(result, true);
        if (problem !== undefined) this.#failed(title, problem);
        ended();
      },
    });
    this.#wake();
  }

  /** Another plugin's handler is waiting for this job, so it goes ahead of other errands. */
  answer(job: Job): void {
    const firstOther = this.#errands.findIndex(({ begin }) => !begin);
    this.#errands.splice(firstOther < 0 ? this.#errands.length : firstOther, 0, job);
    this.#wake();
  }

  /** The next batch: commands first, since players are waiting for them. */
  take(timers: Timers): Job[] {
    const fatal = this.#returned.findIndex((job) => job.fatal);
    const events =
      this.#returned.length > 0
        ? this.#returned.splice(0, fatal < 0 ? this.#batchSize : fatal)
        : this.window.take(this.#batchSize).map((event) => this.#eventJob(event));
    const batch = [
      ...this.#commands.splice(0, this.#batchSize),
      ...this.#errands.splice(0, this.#batchSize),
      ...timers.takeDue().map((id) => this.#timerJob(id, timers)),
      ...events,
    ];
    this.#inFlight = batch.length;
    this.window.catchUp(this.#wake);
    return batch;
  }

  /** A batch has ended, perhaps early. */
  ended(unfinished: Job[], elapsedMs: number): void {
    const handled = this.#inFlight - unfinished.length;
    this.timings.handled += handled;
    this.timings.busyMs += elapsedMs;
    const affordable = Math.floor((handled * BATCH_MS) / elapsedMs) || 1;
    const size = elapsedMs > BATCH_MS ? affordable : Math.max(this.#batchSize, handled * 4);
    this.#batchSize = Math.min(size, MAX_BATCH);
    this.#inFlight = 0;
    this.#giveBack(unfinished);
    this.#failFatal();
  }

  /** Fails the waiting commands: all of them, or those that have waited too long. */
  abandonCommands(which: "all" | "overdue"): void {
    const before =
      which === "all" ? Number.POSITIVE_INFINITY : performance.now() - COMMAND_PATIENCE_MS;
    while (this.#commands[0] && this.#commands[0].sinceMs < before) {
      this.#commands.shift()?.abandon(which === "all" ? "it has stopped" : "it is too busy");
    }
  }

  abandonErrands(): void {
    for (const job of this.#errands.splice(0)) void job.settle("it has stopped");
  }

  /** Events that had no effect are only recorded now and then, since hearing one again is harmless. */
  savePosition(): void {
    if (this.#inFlight === 0 && this.#returned.length === 0) this.#position = this.window.position;
    if (this.#host.saved(this.#plugin).position === this.#position) return;
    this.#host.save(this.#plugin, { position: this.#position });
  }

  /** Timers belong to the process that has gone. */
  #giveBack(jobs: Job[]): void {
    this.#commands.unshift(
      ...(jobs.filter(({ task }) => task.kind === "command") as WaitingCommand[]),
    );
    this.#returned.unshift(...jobs.filter(({ task }) => task.kind === "event"));
    this.#errands.unshift(...jobs.filter(({ task, fatal }) => task.kind === "named" && !fatal));
    for (const job of jobs) {
      const { task, fatal } = job;
      if (fatal && task.kind === "timer") this.#failed("A timer", fatal);
      if (fatal && task.kind === "named") void job.settle(fatal);
    }
  }

  /** Fails the jobs that took a process down. An event waits until those before it have run again. */
  #failFatal(): void {
    const fatal: Job[] = this.#commands.filter((job) => job.fatal);
    if (fatal.length > 0) this.#commands = this.#commands.filter((job) => !job.fatal);
    while (this.#returned[0]?.fatal) fatal.push(...this.#returned.splice(0, 1));
    for (const job of fatal) void job.settle(job.fatal ?? "");
  }

  #eventJob(heard: HeardEvent): Job {
    const { id, stream, type, payload } = heard;
    const actor_kind = heard.actorKind as "character" | "system" | "plugin" | "object";
    const event = {
      id,
      stream,
      type,
      timestamp: heard.timeMs,
      actor_kind,
      actor_id: heard.actorId,
      payload,
    };
    const span = this.#host
      .causeOf(heard)
      ?.child("plugin.event", { "holomush.plugin": this.#plugin, "holomush.event.type": type });
    return {
      task: { kind: "event", event },
      span,
      depth: heard.depth + 1,
      settle: (result) => {
        this.#position = heard.seq;
        const problem = this.#commit(result, heard.depth > 0);
        span?.end(problem === undefined ? "ok" : "failed");
        if (problem === undefined) return;
        this.#failed(`The ${type} event ${id}`, problem, span);
        this.savePosition();
      },
    };
  }

  #timerJob(timer: number, timers: Timers): Job {
    return {
      task: { kind: "timer", timer },
      depth: 1,
      settle: (result) => {
        // An earlier handler of the same batch may have cancelled it.
        if (!timers.has(timer)) return;
        const problem = this.#commit(result, true);
        if (problem !== undefined) this.#failed("A timer", problem);
        timers.ran(timer);
      },
    };
  }

  /** Gives the reason if the handler cannot take effect. Its position is committed with its writes. */
  #commit(result: HandlerResult, isUnprompted = false): string | undefined {
    if (typeof result === "string") return result;
    const { isEmpty, linesShown } = result.draft;
    if (isUnprompted && linesShown > 0 && !this.#unprompted.spend(linesShown)) {
      return `timers and answers to plugins may cause ${UNPROMPTED_LINES_PER_SECOND} events a second`;
    }
    try {
      const { span } = result;
      // A command's changes are part of its own commit, which is traced already.
      if (!span || isEmpty || result.isCommand) result.commit();
      else this.#host.traceCommit(span, () => result.commit());
    } catch (error) {
      return messageOf(error);
    }
    if (!isEmpty) this.savePosition();
    return undefined;
  }

  /** Gives the error, fit to show. */
  #failed(what: string, error: string, span?: Span): string {
    this.timings.failed++;
    this.#log.failure(`${what} failed, and changed nothing: ${error}`, span);
    return this.#log.clean(error);
  }
}
