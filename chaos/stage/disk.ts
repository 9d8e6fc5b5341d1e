import { execFileSync, spawnSync } from "node:child_process";
import { appendFileSync, chmodSync, mkdtempSync, rmSync, statfsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { codeOf } from "../../src/platform/errors.ts";

/** Only what is used takes memory. */
const ROOMY = "size=4g";
const FILLER_BYTES = 4 * 1024 * 1024;

/** The folder that the store is in. It can be filled only if it is a file system of its own. */
export class Disk {
  readonly folder = mkdtempSync(join(tmpdir(), "holomush-chaos-disk-"));
  readonly isMounted: boolean;
  readonly #filler = join(this.folder, "filler");

  constructor(wantsMount: boolean) {
    // PostgreSQL may run as another user.
    chmodSync(this.folder, 0o755);
    const args = ["-t", "tmpfs", "-o", `${ROOMY},mode=755`, "holomush-chaos", this.folder];
    this.isMounted = wantsMount && spawnSync("mount", args).status === 0;
  }

  /** Shrinks it to little more than it holds, and writes until there is no room. */
  fill(): void {
    const { blocks, bfree, bsize } = statfsSync(this.folder);
    this.#remount(`size=${(blocks - bfree) * bsize + FILLER_BYTES}`);
    this.topUp();
  }

  /** Takes whatever room the store has made by deleting files of its own. */
  topUp(): void {
    if (!this.isMounted) throw new Error("Only a disk of the run's own may be filled.");
    try {
      appendFileSync(this.#filler, Buffer.alloc(2 * FILLER_BYTES));
    } catch (error) {
      if (codeOf(error) !== "ENOSPC") throw error;
    }
  }

  makeRoom(): void {
    rmSync(this.#filler, { force: true });
    this.#remount(ROOMY);
  }

  remove(): void {
    if (this.isMounted) execFileSync("umount", ["--lazy", this.folder]);
    rmSync(this.folder, { recursive: true, force: true });
  }

  #remount(size: string): void {
    execFileSync("mount", ["-o", `remount,${size}`, this.folder]);
  }
}

/** Makes one process's writes fail past this many bytes into any file. */
export function limitFiles(pid: number | undefined, size: number | "unlimited"): void {
  execFileSync("prlimit", [`--pid=${pid}`, `--fsize=${size}:`]);
}
