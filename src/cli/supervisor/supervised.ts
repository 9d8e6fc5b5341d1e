import { type ChildProcess, fork } from "node:child_process";
import { EventEmitter, once } from "node:events";
import type { Logger } from "../../platform/log.ts";
import {
  RESTART_EXIT_CODE,
  type Report,
  STOP_TIMEOUT_MS,
  SUPERVISED,
} from "../support/lifecycle.ts";
import { MAIN } from "../support/self.ts";

/** A process that ran this long is restarted at once. One that keeps dying waits longer each time. */
const HEALTHY_AFTER_MS = 5000;
const BACKOFF_STEP_MS = 100;
const MAX_BACKOFF_MS = 5000;

const STDIO = ["ignore", "inherit", "inherit", "ipc"] as const;
export const FIRST_INHERITED_FD = STDIO.length;

/** A socket that a child has sent with a report, in the form in which Node passes one on. */
export interface SocketHandle {
  readonly fd: number;
  close(): void;
}

/** What one start is given. */
export interface Launch {
  readonly env?: NodeJS.ProcessEnv;
  /** The child has them from `FIRST_INHERITED_FD` on. */
  readonly fds?: readonly number[];
}

/** Runs `holomush core` or `holomush gateway`, and starts it again whenever it dies. */
export class Supervised extends EventEmitter<{
  ready: [addresses: readonly string[]];
  report: [report: Report, handle: SocketHandle | undefined];
  /** It will be started again. */
  died: [hasServed: boolean];
  /** It has exited after `release`. */
  ended: [how: string];
  gameStopped: [];
}> {
  /** Added to the environment of each start. */
  readonly env: NodeJS.ProcessEnv;
  /** The latest that the present process has said of each thing. */
  reported: Report = {};
  readonly #name: string;
  readonly #log: Logger;
  readonly #launch: () => Launch;
  #child: ChildProcess | undefined;
  #restart: NodeJS.Timeout | undefined;
  #quickDeaths = 0;
  #hasStarted = false;
  #stopping = false;

  constructor(
    name: "core" | "gateway",
    env: NodeJS.ProcessEnv,
    log: Logger,
    launch = (): Launch => ({}),
  ) {
    super();
    this.#name = name;
    this.env = env;
    this.#log = log;
    this.#launch = launch;
  }

  get child(): ChildProcess | undefined {
    return this.#child;
  }

  /** Absent while it is not running. */
  get pid(): number | undefined {
    const child = this.#child;
    return child?.exitCode === null && child.signalCode === null ? child.pid : undefined;
  }

  /** Waits until it serves, is a standby, or has exited. A first start that fails is not retried. */
  async start(timeoutMs?: number): Promise<Report> {
    const giveUp = (): void => {
      const failure = `It was not ready within ${Number(timeoutMs) / 1000} seconds.`;
      this.reported = { ...this.reported, failure };
      this.#child?.kill("SIGKILL");
    };
    const overdue = timeoutMs && setTimeout(giveUp, timeoutMs);
    const outcome = await new Promise<Report>((resolve) => this.#spawn(resolve));
    clearTimeout(overdue);
    return outcome;
  }

  signal(signal: NodeJS.Signals): void {
    if (this.#hasStarted) this.#child?.kill(signal);
  }

  /** It is not started again, however it exits. */
  release(): void {
    this.#stopping = true;
    clearTimeout(this.#restart);
  }

  /** A child also stops when its channel to this process is closed. */
  async stop(by: "SIGTERM" | "disconnect" = "SIGTERM"): Promise<void> {
    this.release();
    const child = this.#child;
    if (!child || this.pid === undefined) return;
    if (by === "SIGTERM") child.kill(by);
    else if (child.connected) child.disconnect();
    const overdue = setTimeout(() => child.kill("SIGKILL"), STOP_TIMEOUT_MS / 2);
    await once(child, "exit");
    clearTimeout(overdue);
  }

  /** Children are in a process group of their own, so that Ctrl-C reaches them through `stop`, in order. */
  #spawn(onOutcome?: (report: Report) => void): void {
    const startedMs = performance.now();
    const { env, fds = [] } = this.#launch();
    const child = fork(MAIN, [this.#name], {
      env: { ...process.env, ...this.env, ...env, [SUPERVISED]: "1" },
      detached: true,
      stdio: [...STDIO, ...fds],
    });
    this.#child = child;
    this.reported = {};
    child.on("error", (error) => this.#log.error(`Cannot run the ${this.#name}: ${error.message}`));
    child.on("message", (report: Report, handle: unknown) => {
      this.reported = { ...this.reported, ...report };
      this.emit("report", report, handle as SocketHandle | undefined);
      if (report.isGameStopped) this.emit("gameStopped");
      if (report.addresses) this.emit("ready", report.addresses);
      if (report.addresses || report.isStandby || report.isTakingOver) this.#hasStarted = true;
      if (report.addresses || report.isStandby) onOutcome?.(report);
    });
    child.once("close", (code, signal) => {
      const how = signal ?? `exit code ${code}`;
      if (this.#stopping) return void this.emit("ended", how);
      const { failure, addresses } = this.reported;
      const ending = `The ${this.#name} has stopped (${how}).`;
      onOutcome?.({ failure: failure ?? ending });
      if (!this.#hasStarted) return;
      if (code === RESTART_EXIT_CODE) return this.#spawn();
      this.emit("died", addresses !== undefined);
      if (failure) this.#log.error(failure);
      this.#log.warn(`${ending} Starting it again.`);
      if (performance.now() - startedMs > HEALTHY_AFTER_MS) this.#quickDeaths = 0;
      const delayMs = Math.min(BACKOFF_STEP_MS * (this.#quickDeaths++) ** 2, MAX_BACKOFF_MS);
      this.#restart = setTimeout(() => this.#spawn(), delayMs);
    });
  }
}
