import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Gives the run one folder for all of its temporary files, and removes it afterwards. */
export default function setUp() {
  const folder = mkdtempSync(join(tmpdir(), "holomush-"));
  process.env.TEST_SCRATCH = folder;
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
