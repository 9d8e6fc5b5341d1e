import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, statfsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** On the disk that is being measured. Removed when the benchmark exits. */
const SCRATCH = mkdtempSync(join(tmpdir(), "holomush-bench-"));
const running = new Map<ChildProcess, NodeJS.Signals>();

process.on("SIGINT", () => process.exit(130));
process.on("exit", () => {
  for (const [child, signal] of running) child.kill(signal);
  rmSync(SCRATCH, { recursive: true, force: true, maxRetries: 3 });
});

const TMPFS = 0x01021994;

/** If so, a commit waits for no disk. */
export const isScratchInMemory = (): boolean => statfsSync(SCRATCH).type === TMPFS;

export const scratchFolder = (): string => mkdtempSync(join(SCRATCH, "game-"));

/** Makes sure that a process ends with the benchmark. */
export function owned<Child extends ChildProcess>(
  child: Child,
  signal: NodeJS.Signals = "SIGTERM",
): Child {
  running.set(child, signal);
  return child.once("exit", () => running.delete(child));
}

export async function end(child: ChildProcess): Promise<void> {
  if (child.kill(running.get(child))) await once(child, "exit");
}
