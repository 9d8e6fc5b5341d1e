// What the supervisor needs from a kind of plugin. It knows nothing else about Lua, or any other.
import type { Arguments } from "./api/functions.ts";
import type { CommandCall, PluginEvent } from "./api/records.ts";
import type { Config } from "./files/config.ts";
import type { PluginSource } from "./files/source.ts";
import type { LogLine } from "./supervisor/plugin-log.ts";

/** One run of a plugin's handler. It takes effect whole or not at all. */
export type Task =
  /** Starts afresh, and calls `on` and `command` to say what it handles. It may come twice. */
  | { readonly kind: "load"; readonly config: Config }
  | { readonly kind: "event"; readonly event: PluginEvent }
  | { readonly kind: "command"; readonly call: CommandCall }
  | { readonly kind: "timer"; readonly timer: number }
  | NamedTask
  | { readonly kind: "unload" };

/** Calls the function that was given to the host function `handler` under `name`. */
export interface NamedTask {
  readonly kind: "named";
  readonly handler: string;
  readonly name: string;
  /** The record that the host function says its handler receives. */
  readonly input: Arguments;
}

/** Starts a process. It reports to the supervisor only after this has returned. */
export type Runtime = (source: PluginSource, supervisor: Supervisor) => PluginProcess;

export interface PluginProcess {
  readonly pid: number | undefined;
  /** It listens where its successor will want to, so the two cannot overlap. */
  readonly hasFixedAddress?: boolean | undefined;
  /** Runs tasks one at a time, in order. The next batch comes only when all have finished. */
  run(tasks: readonly Task[]): void;
  /** For one that reports in batches: the tasks begun and not yet reported. It must work after exit. */
  tasksUnreported?(): number;
  /** The timer will not be called again. */
  forgetTimer?(timer: number): void;
  /** Whether it has outgrown its memory limit. Asked often, while it is in use. */
  isTooLarge?(): boolean;
  /** Ends it whatever it is doing, and frees all that it held. Called once, also after an exit. */
  stop(): Promise<void>;
}

/** What follows a task. It runs "again" if it was thrown away because what it read had changed. */
export type Verdict = "next" | "again";

/** What stands in for chance and the time, in a test. */
export interface Simulation {
  readonly seed: number;
  readonly nowMs: number;
}

export interface Supervisor {
  /** The process is being woken for a player's command. */
  readonly isAwaited: boolean;
  /** The process can take tasks. */
  ready(): void;
  simulation(): Simulation | undefined;
  /** What the log calls the running task, or the one that is this many after it. */
  requestId(ahead?: number): string;
  /**
   * A host call by the running task, or with `alone` by none. Throws `Declined` or an error. A
   * function that reads from disk gives a promise.
   */
  call(name: string, args: Arguments, alone?: boolean): unknown;
  /** Whether the running task must hear its verdict before the next begins. */
  mayRunAgain(): boolean;
  /** The running task has ended. Report nothing more until any promise settles. None means "next". */
  finished(error?: string): Promise<Verdict> | undefined;
  /** With `innocent`, something other than the running task ended it, so that is tried again. */
  exited(reason: string, innocent?: boolean): void;
  /** An innocent exit of which too many fail the plugin. `lastWords` are never shown to players. */
  crashed(reason: string, lastWords: string): void;
  /** A line of the process's own output. */
  printed(level: LogLine["level"], message: string): void;
}
