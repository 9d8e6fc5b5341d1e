import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/process.ts";
import { findProgram, requires } from "../support/requirements.ts";

const ANALYZE = findProgram("systemd-analyze");
const UNIT = join(ROOT, "packaging/holomush.service");
const analyze = (...args) => spawnSync(ANALYZE, [...args, UNIT], { encoding: "utf8" });

requires(ANALYZE, "systemd");

test("the unit passes systemd-analyze verify without a warning", () => {
  const { status, stderr } = analyze("verify", "--recursive-errors=no");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test("the unit's exposure is at most 2 out of 10", () => {
  const { status, stdout } = analyze("security", "--offline=true", "--threshold=20");
  expect(status, stdout).toBe(0);
});
