import { spawnSync } from "node:child_process";
import { beforeEach } from "vitest";

/** The path of a program on PATH, or among Debian's games or daemons, or undefined. */
export function findProgram(name) {
  const env = { PATH: `${process.env.PATH}:/usr/games:/usr/sbin` };
  const found = spawnSync("sh", ["-c", 'command -v "$0"', name], { env, encoding: "utf8" });
  return found.stdout.trim() || undefined;
}

/** Skips the tests of this file or `describe` when `present` is falsy. Under CI it fails them. */
export function requires(present, what) {
  beforeEach((context) => {
    if (present) return;
    if (process.env.CI === "true") throw new Error(`${what} is not installed, and CI needs it.`);
    context.skip(`${what} is not installed`);
  });
}
