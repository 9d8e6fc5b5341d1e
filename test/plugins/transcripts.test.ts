import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { findTranscripts } from "../../src/cli/plugin/test/files.ts";
import { holomush, ROOT } from "../support/process.ts";

const transcripts = ["plugins", "examples"]
  .flatMap((folder) => findTranscripts(join(ROOT, folder)))
  .map((file) => relative(ROOT, file));

test.each(transcripts)("%s", async (file) => {
  const { stdout, stderr } = await holomush(["plugin", "test", file], { cwd: ROOT });
  expect(stdout + stderr).toBe(`ok   ${file}\n1 passed, 0 failed.\n`);
});
