import { createHash } from "node:crypto";
import { createReadStream, mkdtempSync, rmSync } from "node:fs";
import { statfs } from "node:fs/promises";
import { ExplainedError } from "../../platform/errors.ts";
import { formatBytes } from "../support/output.ts";

/** What is left free for the game itself, which pauses on a full disk. */
const RESERVE_BYTES = 50_000_000;

/** A private folder that goes when the process ends, unless it is killed outright. */
export function scratchFolder(prefix: string): string {
  const folder = mkdtempSync(prefix);
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(1));
  return folder;
}

export async function freeBytes(folder: string): Promise<number> {
  const { bavail, bsize } = await statfs(folder);
  return bavail * bsize;
}

export async function requireRoom(folder: string, bytes: number): Promise<void> {
  const [free, needed] = [await freeBytes(folder), bytes + RESERVE_BYTES];
  if (free >= needed) return;
  throw new ExplainedError(
    `This needs ${formatBytes(needed)} of room, and the disk has ${formatBytes(free)}`,
    "Free some, or use another disk.",
  );
}

export async function hashOf(file: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(file)) hash.update(chunk as Buffer);
  return hash.digest("hex");
}
