import { type ChildProcess, fork } from "node:child_process";
import { EventEmitter, once } from "node:events";
import type { Logger } from "../../platform/log.ts";
import { RESTART_EXIT_CODE, type Report, STOP_TIMEOUT_MS, SUPERVISED } from "./lifecycle.ts";
import { MAIN } from "./self.ts";

/** A process that ran this long is restarted at once. One that keeps dying waits longer each time. */
const HEALTHY_AFTER_MS = 5000;
const BACKOFF_STEP_MS = 100;
const MAX_BACKOFF_MS = 5000;

/** Runs `holomush core` or `holomush gateway`, and starts it again whenever it dies. */
export class Supervised extends EventEmitter<{
  ready: [readonly string[]];
  died: [];
  gameStopped: [];
}> {
  /** Added to the environment of each start. */
  readonly env: NodeJS.ProcessEnv;
  readonly #name: string;
  readonly #log: Logger;
  #child: ChildProcess | undefined;
  #restart: NodeJS.Timeout | undefined;
  #quickDeaths = 0;
  #hasStarted = false;
  #stopping = false;

  constructor(name: "core" | "gateway", env: NodeJS.ProcessEnv, log: Logger) {
    super();
    this.#name = name;
    this.env = env;
    this.#log = log;
  }

  get child(): ChildProcess | undefined {
    return this.#child;
  }

  /** Waits until it serves, is a standby, or has exited. A first start that fails is not retried. */
  start(): Promise<Report> {
    return new Promise((resolve) => this.#spawn(resolve));
  }

  signal(signal: NodeJS.Signals): void {
    if (this.#hasStarted) this.#child?.kill(signal);
  }

  /** It is not started again, however it exits. */
  release(): void {
    this.#stopping = true;
    clearTimeout(this.#restart);
  }

  async stop(): Promise<void> {
    this.release();
    const child = this.#child;
    if (!child?.kill("SIGTERM")) return;
    const overdue = setTimeout(() => child.kill("SIGKILL"), STOP_TIMEOUT_MS / 2);
    await once(child, "exit");
    clearTimeout(overdue);
  }

  /** Children are in a process group of their own, so that Ctrl-C reaches them through `stop`, in order. */
  #spawn(onOutcome?: (report: Report) => void): void {
    const startedMs = performance.now();
    let failure: string | undefined;
    const child = fork(MAIN, [this.#name], {
      env: { ...process.env, ...this.env, [SUPERVISED]: "1" },
      detached: true,
      stdio: ["ignore", "inherit", "inherit", "ipc"],
    });
    this.#child = child;
    child.on("error", (error) => this.#log.error(`Cannot run the ${this.#name}: ${error.message}`));
    child.on("message", (report: Report) => {
      failure ??= report.failure;
      if (report.isGameStopped) this.emit("gameStopped");
      if (report.addresses) this.emit("ready", report.addresses);
      if (!report.addresses && !report.isStandby) return;
      this.#hasStarted = true;
      onOutcome?.(report);
    });
    child.once("close", (code, signal) => {
      if (this.#stopping) return;
      const ending = `The ${this.#name} has stopped (${signal ?? `exit code ${code}`}).`;
      if (!this.#hasStarted) return onOutcome?.({ failure: failure ?? ending });
      if (code === RESTART_EXIT_CODE) return this.#spawn();
      this.emit("died");
      if (failure) this.#log.error(failure);
      this.#log.warn(`${ending} Starting it again.`);
      if (performance.now() - startedMs > HEALTHY_AFTER_MS) this.#quickDeaths = 0;
      const delayMs = Math.min(BACKOFF_STEP_MS * (this.#quickDeaths++) ** 2, MAX_BACKOFF_MS);
      this.#restart = setTimeout(() => this.#spawn(), delayMs);
    });
  }
}
