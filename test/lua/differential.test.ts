import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { afterEach, describe, test, vi } from "vitest";
import { requires } from "../support/requirements.ts";
import { expectSameAsRealLua, realLua } from "./support.ts";

requires(realLua, "lua5.1");
afterEach(() => vi.unstubAllEnvs());

const corpus = new URL("corpus/", import.meta.url);

/** A case a line, with ⏎ for a line break inside one. */
function readCases(file) {
  const lines = readFileSync(new URL(file, corpus), "utf8").trimEnd().split("\n");
  return lines.map((line) => line.replaceAll("⏎", "\n"));
}

describe("the corpus runs as in Lua 5.1", () => {
  test.each(readdirSync(corpus))("%s", (file) => {
    vi.stubEnv("TZ", "UTC");
    expectSameAsRealLua(readCases(file));
  });

  test("time.txt, in a zone with summer time", () => {
    vi.stubEnv("TZ", "America/New_York");
    expectSameAsRealLua(readCases("time.txt"));
  });
});

describe("generated code runs as in Lua 5.1", () => {
  const oneOf = (words) => fc.constantFrom(...words.split(" "));
  const joined = (...parts) => fc.tuple(...parts).map((words) => words.join(""));
  const some = (part, maxLength) => fc.array(part, { maxLength }).map((words) => words.join(""));
  const text = (literal) => fc.constant(literal);
  const check = (cases) => expectSameAsRealLua(fc.sample(cases, { seed: 51, numRuns: 2000 }));

  const number = fc
    .oneof(
      fc.integer(),
      fc.integer({ min: -4000, max: 4000 }).map((n) => n / 16),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.double({ noNaN: true, min: 1e-6, max: 1e16 }),
    )
    .map((n) => `tonumber"${n}"`);

  test("expressions", () => {
    const { expression } = fc.letrec((tie) => ({
      expression: fc.oneof(
        { maxDepth: 4 },
        fc.oneof(number, oneOf(`1 2 7 0.1 65536 2147483647 "12" "0x1f" #"abc" nil`)),
        joined(
          text("("),
          tie("expression"),
          oneOf("+ - * / % + - * < <= == and or").map((operator) => ` ${operator} `),
          tie("expression"),
          text(")"),
        ),
        joined(oneOf("math.floor( math.abs( -( not("), tie("expression"), text(")")),
      ),
    }));
    check(expression.map((source) => `return ${source}`));
  });

  test("number formats", () => {
    const format = joined(
      some(fc.constantFrom(..."-+ #0"), 3),
      fc.constantFrom("", "1", "8", "25"),
      fc.constantFrom("", ".", ".1", ".3", ".14", ".40"),
      oneOf("d i o u x X e E f g G"),
    );
    check(fc.tuple(format, number).map(([f, n]) => `return ("%${f}"):format(${n}), ${n} .. ""`));
  });

  test("numerals", () => {
    check(some(fc.constantFrom(..."0019.eExp+- f"), 6).map((s) => `return tonumber("${s}")`));
  });

  test("patterns", () => {
    const pattern = some(
      oneOf("a b . %a %d %W [ab] [^a] [a-c1] * + - ? ( ) () ^ $ %1 %b() %f[a] % [ ]"),
      6,
    );
    const subject = some(fc.constantFrom(..."aab1() "), 10);
    const use = oneOf(`s:find(p) s:match(p,2) s:gsub(p,"<%1>") s:gmatch(p)()`);
    check(
      fc.tuple(subject, pattern, use).map(([s, p, u]) => `local s, p = "${s}", "${p}" return ${u}`),
    );
  });

  test("changes to a table", () => {
    const change = joined(
      fc.integer({ min: -1, max: 12 }).map((key) => `k = ${key} `),
      oneOf(
        "t[k]=k; t[k]=nil; t[k+0.5]=1; for(i)t[i]=i;end; for(i)t[i]=nil;end; for(i)t[-i]=i;t[1-i]=nil;end;",
      ),
    ).map((source) => source.replace("for(i)", "for i = k, k * 15 do "));
    const summary = `local n, sum = 0, 0 for k, v in pairs(t) do n, sum = n + 1, sum + k * v * t[k] end
      return n, sum, t[#t + 1], #t == 0 or t[#t] ~= nil`;
    check(some(change, 10).map((changes) => `local t, k = {1, nil, 3} ${changes} ${summary}`));
  });
});
