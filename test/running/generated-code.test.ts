import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, temporaryFolder } from "../support/process.ts";

function contents(root) {
  const folder = join(root, "src/protocol/gen");
  const files = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".ts"));
  return Object.fromEntries(files.map((path) => [path, readFileSync(join(folder, path), "utf8")]));
}

test("src/protocol/gen is what npm run generate makes from proto/", () => {
  const fresh = temporaryFolder();
  execFileSync("node_modules/.bin/buf", ["generate", "--output", fresh], { cwd: ROOT });
  expect(contents(ROOT)).toEqual(contents(fresh));
});
