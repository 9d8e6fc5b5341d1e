import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** On the disk that is being measured. Removed when the benchmark exits. */
const SCRATCH = mkdtempSync(join(tmpdir(), "holomush-bench-"));
const running = new Set<ChildProcess>();

process.on("SIGINT", () => process.exit(130));
process.on("exit", () => {
  for (const child of running) child.kill();
  rmSync(SCRATCH, { recursive: true, force: true, maxRetries: 3 });
});

export const scratchFolder = (): string => mkdtempSync(join(SCRATCH, "game-"));

/** Makes sure that a process ends with the benchmark. */
export function owned<Child extends ChildProcess>(child: Child): Child {
  running.add(child);
  return child.once("exit", () => running.delete(child));
}

export async function end(child: ChildProcess): Promise<void> {
  if (child.kill()) await once(child, "exit");
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
