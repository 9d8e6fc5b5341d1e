import { type ChildProcess, spawn } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { PACKAGE_ROOT } from "../../src/platform/home.ts";
import { owned } from "./child.ts";

/** Runs a `holomush` command until it logs a line. */
export async function launch(
  home: string,
  args: string[],
  readyLine: string,
): Promise<ChildProcess> {
  const command = [join(PACKAGE_ROOT, "dist/cli/main.js"), ...args, "--home", home];
  const child = owned(spawn(process.execPath, command, { stdio: ["ignore", "ignore", "pipe"] }));
  const logged: string[] = [];
  for await (const line of createInterface(child.stderr)) {
    if (line.includes(readyLine)) break;
    logged.push(line);
  }
  if (child.stderr.readableEnded) throw new Error(`It did not start:\n${logged.join("\n")}`);
  child.stderr.resume();
  return child;
}
