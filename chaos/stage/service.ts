import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { HolomushProcess } from "../../test/support/process.ts";

/** How a Core that has been replaced says so, before it exits as it should. */
const DEPOSED = "Another Core has taken over";
const RESTART_MS = 500;

/** A Core or a Gateway, started again whenever it ends, as a supervisor would. */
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

  get isReady(): boolean {
    return this.hasSaid(" is ready.");
  }

  /** Whether the present process has logged this. */
  hasSaid(text: string): boolean {
    return this.#process?.stderr.includes(text) ?? false;
  }

  start(): void {
    if (this.#isRetired) return;
    const process = new HolomushProcess(this.#args);
    this.#process = process;
    process.child.stderr.on("data", (text: string) => appendFileSync(this.#logFile, text));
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
    const process = this.#process;
    this.#process = undefined;
    this.kills++;
    clearTimeout(this.#restart);
    await process?.kill(signal);
  }

  async restart(signal?: NodeJS.Signals): Promise<void> {
    await this.#stop(signal);
    this.start();
  }
}

/** The child that was given this as its last argument, as a Lua plugin is given its name. */
export function childNamed(parent: number | undefined, name: string): number | undefined {
  const isIt = (pid: string): boolean =>
    procFile(pid, "status").includes(`\nPPid:\t${parent}\n`) &&
    procFile(pid, "cmdline").endsWith(`\0${name}\0`);
  const pid = readdirSync("/proc").find((entry) => /^\d+$/.test(entry) && isIt(entry));
  return pid ? Number(pid) : undefined;
}

/** Empty for a process that has just gone. */
function procFile(pid: string, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "latin1");
  } catch {
    return "";
  }
}
