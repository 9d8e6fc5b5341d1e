import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { ExplainedError, messageOf } from "./errors.ts";

/** Replaces a file whole, so that neither a reader nor a crash meets half of it. */
export function writeFileAtomically(path: string, content: string, mode = 0o644): void {
  const partial = `${path}.${process.pid}.partial`;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(partial, content, { mode, flush: true });
    renameSync(partial, path);
  } catch (error) {
    const fix = "Check the folder's permissions and free space, or choose another with --home.";
    throw new ExplainedError(`Cannot write ${path}: ${messageOf(error)}`, fix, error);
  }
}
