import { type ChildProcess, type SpawnOptions, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { constants, getPriority, setPriority } from "node:os";

/** Waits on a pipe from the Core. If that closes with no word, the Core has died. */
const WATCHER = 'trap "" HUP INT TERM; read -r word || kill -9 "$1"';

/** Starts a plugin's process at low priority. It dies with the Core, however busy it is. */
export function spawnPlugin(file: string, args: string[], options: SpawnOptions): ChildProcess {
  const child = spawn(file, args, options);
  if (child.pid === undefined) return child;
  const watcher = spawn("/bin/sh", ["-c", WATCHER, "holomush-watcher", String(child.pid)], {
    env: {},
    stdio: ["pipe", "ignore", "ignore"],
  });
  watcher.on("error", (error) => child.emit("error", error));
  watcher.stdin?.on("error", () => {});
  child.once("exit", () => watcher.stdin?.end("\n"));
  try {
    const { PRIORITY_BELOW_NORMAL, PRIORITY_LOW } = constants.priority;
    setPriority(child.pid, Math.min(PRIORITY_LOW, getPriority() + PRIORITY_BELOW_NORMAL));
  } catch {
    // It has exited already, which its "exit" event will say.
  }
  return child;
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
