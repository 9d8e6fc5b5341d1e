import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { codeOf } from "../../src/platform/errors.ts";
import { HolomushProcess } from "../../test/support/process.ts";

/** How a Core that has been replaced says so, before it exits as it should. */
const DEPOSED = "Another Core has taken over";
/** How `holomush start` says that a process of its own has died. */
const RESTARTED = "Starting it again.";
const RESTART_MS = 500;

/** A Core, a Gateway or a `holomush start`, started again whenever it ends, as a supervisor would. */
export class Service {
  /** How often it has been ended on purpose. */
  kills = 0;
  /** The last words of each process that ended by itself. */
  readonly crashes: string[] = [];
  readonly #args: string[];
  readonly #logFile: string;
  #process: HolomushProcess | undefined;
  #isRetired = false;
  #restart: NodeJS.Timeout | undefined;

  constructor(args: string[], logFile: string) {
    this.#args = args;
    this.#logFile = logFile;
  }

  get pid(): number | undefined {
    return this.#process?.child.pid;
  }

  /** With the Gateways that a `holomush start` runs, those that are draining too. */
  get pids(): number[] {
    return this.pid ? [this.pid, ...childrenNamed(this.pid, "gateway")] : [];
  }

  get isReady(): boolean {
    return this.hasSaid(" is ready.");
  }

  /** Whether the present process has printed this. */
  hasSaid(text: string): boolean {
    const { stdout = "", stderr = "" } = this.#process ?? {};
    return stderr.includes(text) || stdout.includes(text);
  }

  start(): void {
    if (this.#isRetired) return;
    const process = new HolomushProcess(this.#args);
    this.#process = process;
    process.child.stderr.on("data", (text: string) => {
      appendFileSync(this.#logFile, text);
      if (text.includes(RESTARTED)) this.crashes.push(process.lines.slice(-5).join("\n"));
    });
    process.child.once("close", () => {
      if (this.#process !== process) return;
      this.#process = undefined;
      const isDeposed = process.stderr.includes(DEPOSED);
      if (!isDeposed) this.crashes.push(process.lines.slice(-5).join("\n"));
      this.#restart = setTimeout(() => this.start(), isDeposed ? 0 : RESTART_MS);
    });
  }

  /** For good, even if a fault is still under way. */
  retire(): Promise<void> {
    this.#isRetired = true;
    return this.#stop();
  }

  async #stop(signal: NodeJS.Signals = "SIGKILL"): Promise<void> {
    const [running, [, ...children]] = [this.#process, this.pids];
    this.#process = undefined;
    this.kills++;
    clearTimeout(this.#restart);
    // Frozen first, so that it neither replaces its children nor lets them say goodbye.
    if (children.length > 0) running?.child.kill("SIGSTOP");
    for (const child of children) signalIfAlive(child, "SIGKILL");
    await running?.kill(signal);
    if (children.length > 0) await running?.closes();
  }

  async restart(signal?: NodeJS.Signals): Promise<void> {
    await this.#stop(signal);
    this.start();
  }
}

/** A Gateway that is draining may exit at any moment. */
export function signalIfAlive(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch (error) {
    if (codeOf(error) !== "ESRCH") throw error;
  }
}

/** The children that were given this as their last argument, as a Lua plugin is given its name. */
export function childrenNamed(parent: number | undefined, name: string): number[] {
  const isIt = (pid: string): boolean =>
    procFile(pid, "status").includes(`\nPPid:\t${parent}\n`) &&
    procFile(pid, "cmdline").endsWith(`\0${name}\0`);
  return readdirSync("/proc")
    .filter((entry) => /^\d+$/.test(entry) && isIt(entry))
    .map(Number);
}

/** Empty for a process that has just gone. */
function procFile(pid: string, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "latin1");
  } catch {
    return "";
  }
}
