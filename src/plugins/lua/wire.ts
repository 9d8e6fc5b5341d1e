// Lines of JSON between the Core and a Lua plugin's process, on its standard input and output.
import type { Arguments } from "../api/functions.ts";
import { MIB } from "../limits.ts";
import type { Simulation, Task } from "../runtime.ts";

/** The first line that the process reads. */
export interface Program {
  readonly code: string;
  readonly fileName: string;
  readonly folder: string | undefined;
  readonly capabilities: readonly string[];
  /** It sleeps when idle, so a player may be waiting for it to load. */
  readonly sleeps: boolean;
}

export interface Batch {
  readonly tasks: readonly Task[];
  readonly forgottenTimers: readonly number[];
  readonly simulation: Simulation | undefined;
}

export interface Answer {
  readonly value?: unknown;
  readonly declined?: string;
  readonly error?: string;
  /** The task may have to run again, so after its "done" the process must read a `Verdict`. */
  readonly awaitVerdict?: boolean;
}

/** Each line from the process is a list of these. Only the last can be an "ask". */
export type Report =
  | [kind: "ready"]
  | [kind: "ask" | "tell", name: string, args: Arguments]
  | [kind: "done", error?: string];

/** The longest that the process keeps finished work to itself while it goes on to more. */
export const FLUSH_AFTER_MS = 5;
export const MAX_REPORT_LENGTH = 2 * MIB;

/** A file whose first eight bytes count the tasks begun. It shows which one hung or crashed. */
export const PROGRESS_FD = 3;
