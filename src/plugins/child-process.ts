import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { constants, getPriority, setPriority } from "node:os";
import { codeOf } from "../platform/errors.ts";

/** Linux lets ordinary users change one session's priority in each tenth of a second. */
const SESSION_RETRY_MS = 110;
const MAX_SESSION_TRIES = 300;

/**
 * Reads orders from the Core until the pipe closes, which it also does if the Core is killed. Then
 * it ends the plugin's process group, unless told that this is done, and removes its files.
 */
const WATCHER = `trap "" HUP INT TERM
while read -r order path; do
  case $order in ended) set -- "" ;; folder) folder=$path ;; socket) socket=$path ;; esac
done
[ -z "$1" ] || kill -9 "-$1"
[ -z "$folder" ] || command -p rm -rf -- "$folder"
[ ! -S "$socket" ] || command -p rm -f -- "$socket"`;

/**
 * A plugin's process, at low priority. It dies with the Core, however busy it is, and whatever it
 * started dies with it.
 */
export class PluginChild {
  readonly process: ChildProcess;
  /** Settles when it has exited, and its files are removed. */
  readonly gone: Promise<unknown>;
  readonly #watcher: ChildProcess;

  /** It keeps the Core's own priority for its first `headStartMs`. */
  constructor(file: string, args: readonly string[], options: SpawnOptions, headStartMs = 0) {
    // Each leads a group of its own, so that a signal to the Core's whole group misses the watcher.
    const child = spawn(file, args, { ...options, detached: true });
    const watcher = spawn("/bin/sh", ["-c", WATCHER, "holomush-watcher", String(child.pid ?? "")], {
      env: {},
      detached: true,
      stdio: ["pipe", "ignore", "ignore"],
    });
    this.process = child;
    this.#watcher = watcher;
    this.gone = new Promise((resolve) => watcher.once("close", resolve));
    watcher.on("error", (error) => child.emit("error", error));
    watcher.stdin?.on("error", () => {});
    child.once(child.pid === undefined ? "error" : "exit", () => {
      signalGroup(child, "SIGKILL");
      watcher.stdin?.end("ended\n");
    });
    if (headStartMs > 0) setTimeout(lowerPriority, headStartMs, child).unref();
    else lowerPriority(child);
  }

  signal(signal: NodeJS.Signals): void {
    const { exitCode, signalCode } = this.process;
    if (exitCode === null && signalCode === null) signalGroup(this.process, signal);
  }

  /** Has one folder, and one socket, removed when the process ends. */
  removeAfterwards(kind: "folder" | "socket", path: string): void {
    if (!path.includes("\n")) this.#watcher.stdin?.write(`${kind} ${path}\n`);
  }
}

function signalGroup({ pid }: ChildProcess, signal: NodeJS.Signals): void {
  try {
    if (pid !== undefined) process.kill(-pid, signal);
  } catch {
    // Nobody is left in it.
  }
}

function lowerPriority(child: ChildProcess): void {
  if (child.pid === undefined || child.exitCode !== null || child.signalCode !== null) return;
  try {
    const { PRIORITY_BELOW_NORMAL, PRIORITY_LOW } = constants.priority;
    const nice = Math.min(PRIORITY_LOW, getPriority() + PRIORITY_BELOW_NORMAL);
    setPriority(child.pid, nice);
    lowerSessionPriority(child, nice, MAX_SESSION_TRIES);
  } catch {
    // It has exited already, which its "exit" event will say.
  }
}

/** Linux may share the CPU among sessions first, and then only a session's own priority counts. */
function lowerSessionPriority(child: ChildProcess, nice: number, tries: number): void {
  if (tries === 0 || child.exitCode !== null || child.signalCode !== null) return;
  try {
    writeFileSync(`/proc/${child.pid}/autogroup`, String(nice), { flag: "r+" });
  } catch (error) {
    if (codeOf(error) !== "EAGAIN") return;
    setTimeout(lowerSessionPriority, SESSION_RETRY_MS, child, nice, tries - 1).unref();
  }
}

/** The memory that a process has to itself, in KiB. Only Linux tells: elsewhere this gives 0. */
export function privateKib(pid: number | undefined): number {
  try {
    const lines = readFileSync(`/proc/${pid}/status`, "latin1").matchAll(
      /^(?:RssAnon|VmSwap):\s*(\d+)/gm,
    );
    return [...lines].reduce((sum, [, kib]) => sum + Number(kib), 0);
  } catch {
    return 0;
  }
}

/** How long a process has been ready to run with no CPU free. Only Linux tells: elsewhere, 0. */
export function cpuWaitMs(pid: number | undefined): number {
  try {
    return Number(readFileSync(`/proc/${pid}/schedstat`, "latin1").split(" ")[1]) / 1e6 || 0;
  } catch {
    return 0;
  }
}
