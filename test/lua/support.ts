import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { createLuaState } from "../../src/lua/index.ts";
import { findProgram } from "../support/requirements.ts";

export const realLua = findProgram("lua5.1");

const harness = readFileSync(new URL("harness.lua", import.meta.url), "utf8");

export function newLua(folder?) {
  const printed = [];
  const state = createLuaState({ folder, print: (text) => printed.push(text) });
  return { ...state, printed, run: (source) => state.run(source, "main.lua") };
}

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}

/** Runs each chunk here and in the real Lua 5.1, and expects the same results or the same error. */
export function expectSameAsRealLua(cases) {
  const quoted = cases.map((source) => `[=====[\n${source}]=====]`);
  const program = `${harness}\nrun{${quoted.join(",")}}`;
  const output = execFileSync(realLua, ["-"], { input: program, encoding: "utf8" });
  const theirs = output.trimEnd().split("\n");
  const lua = newLua();
  lua.run(program);
  expect(theirs).toHaveLength(cases.length);
  const differences = cases
    .map((source, i) => ({ source, ours: lua.printed[i], real: theirs[i] }))
    .filter(({ ours, real }) => ours !== real);
  expect(differences).toEqual([]);
}
