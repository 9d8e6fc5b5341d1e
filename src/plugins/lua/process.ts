import type { ChildProcess, SpawnOptions } from "node:child_process";
import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, unlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { messageOf } from "../../platform/errors.ts";
import { PACKAGE_ROOT } from "../../platform/home.ts";
import type { Arguments } from "../api/functions.ts";
import { Declined } from "../api/types.ts";
import { PluginChild, privateKib } from "../child-process.ts";
import type { LuaSource } from "../files/source.ts";
import { KIB, MEMORY_MIB } from "../limits.ts";
import type { PluginProcess, Supervisor, Task, Verdict } from "../runtime.ts";
import type { Answer, Batch, Program, Report } from "./wire.ts";

const NODE_ARGUMENTS = [
  `--max-old-space-size=${MEMORY_MIB}`,
  "--max-semi-space-size=2",
  // Threads of its own would not get the low priority, and would each cost memory.
  "--single-threaded",
  "--v8-pool-size=1",
  join(PACKAGE_ROOT, "dist/cli/lua-plugin.js"),
];
/** What Node and the Lua runtime take before a plugin has done anything. */
const OVERHEAD_MIB = 24;
/** At low priority, waking on a busy machine would keep a player waiting for seconds. */
const HEAD_START_MS = 1000;
const MAX_STDERR_LENGTH = 4 * KIB;

/** The Core's end of a Lua plugin's process. */
export class LuaProcess implements PluginProcess {
  readonly #supervisor: Supervisor;
  readonly #child: ChildProcess;
  readonly #progress = openUnnamedFile();
  readonly #closed: Promise<void>;
  #forgottenTimers: number[] = [];
  #reported = 0;
  #stderr = "";
  /** The first fault in a call of the running task that did not wait for an answer. */
  #fault: string | undefined;
  #awaitsVerdict = false;

  constructor({ manifest, code, fileName, folder }: LuaSource, supervisor: Supervisor) {
    this.#supervisor = supervisor;
    // The name is only there for whoever lists the machine's processes.
    const args = [...NODE_ARGUMENTS, manifest.name];
    const options: SpawnOptions = {
      cwd: tmpdir(),
      env: process.env.TZ ? { TZ: process.env.TZ } : {},
      stdio: ["pipe", "pipe", "pipe", this.#progress],
    };
    const headStartMs = supervisor.isAwaited ? HEAD_START_MS : 0;
    this.#child = new PluginChild(process.execPath, args, options, headStartMs).process;
    this.#child.on("error", (error) => supervisor.exited(`could not be run: ${error.message}`));
    this.#child.stdin?.on("error", () => {});
    this.#child.stderr?.on("data", (text) => {
      this.#stderr = (this.#stderr + text).slice(0, MAX_STDERR_LENGTH);
    });
    this.#closed = new Promise((resolve) => this.#child.once("close", () => resolve()));
    const sleeps = manifest.sleep_after_seconds !== undefined;
    this.#send({ code, fileName, folder, capabilities: manifest.capabilities, sleeps });
    if (this.#child.stdout) void this.#listen(this.#child.stdout);
  }

  get pid(): number | undefined {
    return this.#child.pid;
  }

  run(tasks: readonly Task[]): void {
    const simulation = this.#supervisor.simulation();
    this.#send({ tasks, forgottenTimers: this.#forgottenTimers.splice(0), simulation });
  }

  tasksUnreported(): number {
    const count = new Float64Array(1);
    readSync(this.#progress, count, 0, count.byteLength, 0);
    return (count[0] ?? 0) - this.#reported;
  }

  forgetTimer(timer: number): void {
    this.#forgottenTimers.push(timer);
  }

  isTooLarge(): boolean {
    return privateKib(this.pid) > (MEMORY_MIB + OVERHEAD_MIB) * KIB;
  }

  async stop(): Promise<void> {
    this.#child.kill("SIGKILL");
    closeSync(this.#progress);
    await this.#closed;
  }

  #send(message: Program | Batch | Answer | Verdict): void {
    this.#child.stdin?.write(`${JSON.stringify(message)}\n`);
  }

  async #listen(output: Readable): Promise<void> {
    try {
      for await (const line of createInterface({ input: output })) {
        for (const report of JSON.parse(line) as Report[]) {
          const settling = this.#receive(report);
          if (settling) await settling;
        }
      }
    } catch (error) {
      // Half a line is what a process leaves when it is killed as it writes.
      if (!(error instanceof SyntaxError)) this.#supervisor.exited(messageOf(error));
      this.#child.kill("SIGKILL");
    }
    await this.#closed;
    const { exitCode, signalCode } = this.#child;
    if (/out of memory|invalid (table|array) (size|length)|invalid size/i.test(this.#stderr)) {
      this.#supervisor.exited(`used more than ${MEMORY_MIB} MiB of memory`);
    } else {
      const cause = `${signalCode ?? `exit code ${exitCode}`} ${this.#stderr}`.trim();
      this.#supervisor.exited(`lost its process (${cause})`, signalCode === "SIGKILL");
    }
  }

  #receive(report: Report): Promise<unknown> | undefined {
    if (report[0] === "done") {
      const error = this.#fault ?? report[1];
      this.#fault = undefined;
      this.#reported++;
      const verdict = this.#supervisor.finished(error);
      if (!this.#awaitsVerdict) return verdict;
      this.#awaitsVerdict = false;
      return Promise.resolve(verdict).then((given) => this.#send(given ?? "next"));
    }
    if (report[0] === "ready") this.#supervisor.ready();
    else if (report[0] === "ask") void this.#answer(report[1], report[2]);
    else this.#fault ??= this.#faultOf(report[1], report[2]);
    return undefined;
  }

  /** The process says nothing more until it has the answer. */
  async #answer(name: string, args: Arguments): Promise<void> {
    let answer: Answer;
    try {
      answer = { value: await this.#supervisor.call(name, args) };
    } catch (error) {
      answer = failedCall(name, error);
    }
    this.#awaitsVerdict = this.#supervisor.mayRunAgain();
    this.#send(this.#awaitsVerdict ? { ...answer, awaitVerdict: true } : answer);
  }

  /** Makes a one-way call. None of those reads from disk. */
  #faultOf(name: string, args: Arguments): string | undefined {
    try {
      this.#supervisor.call(name, args);
      return undefined;
    } catch (error) {
      return failedCall(name, error).error;
    }
  }
}

function failedCall(name: string, error: unknown): Answer {
  return error instanceof Declined
    ? { declined: error.message }
    : { error: `${name}: ${messageOf(error)}` };
}

function openUnnamedFile(): number {
  const path = join(tmpdir(), `holomush-${randomUUID()}`);
  const descriptor = openSync(path, "wx+", 0o600);
  unlinkSync(path);
  return descriptor;
}
