import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import type { Logger } from "../../platform/log.ts";
import { type Ready, STOP_TIMEOUT_MS } from "./lifecycle.ts";

const MAIN = fileURLToPath(new URL("../main.js", import.meta.url));
/** A process that ran this long is restarted at once. One that keeps dying waits longer each time. */
const HEALTHY_AFTER_MS = 5000;
const BACKOFF_STEP_MS = 100;
const MAX_BACKOFF_MS = 5000;

/** Runs `holomush core` or `holomush gateway`, and starts it again whenever it dies. */
export class Supervised {
  /** Added to the environment of each start. */
  readonly env: NodeJS.ProcessEnv;
  readonly #name: string;
  readonly #log: Logger;
  #child: ChildProcess | undefined;
  #restart: NodeJS.Timeout | undefined;
  #quickDeaths = 0;
  #stopping = false;

  constructor(name: "core" | "gateway", env: NodeJS.ProcessEnv, log: Logger) {
    this.#name = name;
    this.env = env;
    this.#log = log;
  }

  get child(): ChildProcess | undefined {
    return this.#child;
  }

  /** Gives `undefined` if it exits before it is ready, having said why. That is not retried. */
  start(): Promise<Ready | undefined> {
    const child = this.#spawn();
    return new Promise((resolve) => {
      child.once("exit", () => resolve(undefined));
      child.on("message", (ready: Ready | object) => {
        if (!("addresses" in ready)) return;
        this.#restartOnExit(child);
        resolve(ready);
      });
    });
  }

  signal(signal: NodeJS.Signals): void {
    this.#child?.kill(signal);
  }

  async stop(): Promise<void> {
    this.#stopping = true;
    clearTimeout(this.#restart);
    const child = this.#child;
    if (!child?.kill("SIGTERM")) return;
    const overdue = setTimeout(() => child.kill("SIGKILL"), STOP_TIMEOUT_MS / 2);
    await once(child, "exit");
    clearTimeout(overdue);
  }

  /** Children are in a process group of their own, so that Ctrl-C reaches them through `stop`, in order. */
  #spawn(): ChildProcess {
    const env = { ...process.env, ...this.env };
    this.#child = fork(MAIN, [this.#name], {
      env,
      detached: true,
      stdio: ["ignore", "inherit", "inherit", "ipc"],
    });
    this.#child.on("error", (error) =>
      this.#log.error(`Cannot run the ${this.#name}: ${error.message}`),
    );
    return this.#child;
  }

  #restartOnExit(child: ChildProcess): void {
    const startedMs = performance.now();
    child.once("close", (code, signal) => {
      if (this.#stopping) return;
      if (performance.now() - startedMs > HEALTHY_AFTER_MS) this.#quickDeaths = 0;
      const delayMs = Math.min(BACKOFF_STEP_MS * (this.#quickDeaths++) ** 2, MAX_BACKOFF_MS);
      this.#log.warn(
        `The ${this.#name} has stopped (${signal ?? `exit code ${code}`}). Starting it again.`,
      );
      this.#restart = setTimeout(() => this.#restartOnExit(this.#spawn()), delayMs);
    });
  }
}
