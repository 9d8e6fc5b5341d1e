import { describe, expect, test } from "vitest";
import { ArgumentError, decodeJson, encodeJson, LuaError } from "../../src/lua/index.ts";
import { newLua, thrownBy } from "./support.ts";

describe("running code", () => {
  test("an error names its file and line, after a shebang too, and has a traceback", () => {
    const source = "#!/usr/bin/lua\nlocal function f()\n  error('café')\nend\nf()";
    const error = thrownBy(() => newLua().run(source));
    expect(error).toBeInstanceOf(LuaError);
    expect(error.message).toBe("main.lua:3: café");
    expect(error.traceback.split("\n\t")).toEqual([
      "stack traceback:",
      "[C]: in function 'error'",
      "main.lua:3: in function 'f'",
      "main.lua:5: in main chunk",
    ]);
  });

  test.each([
    [
      "x = “a”",
      "main.lua:1: unexpected symbol U+201C (a curly quote: type a straight one) near '“'",
    ],
    [
      "\n\u00a0x = 1",
      "main.lua:2: unexpected symbol U+00A0 (not a plain space: type it again) near '\u00a0'",
    ],
    [
      "café = 1",
      "main.lua:1: unexpected symbol U+00E9 (only strings and comments can have it) near 'é'",
    ],
    ["\nx = = 1", "main.lua:2: unexpected symbol near '='"],
    ["error({})", "main.lua:1: error raised with a table value"],
    ["error()", "main.lua:1: error raised with a nil value"],
    ["error(setmetatable({}, {__tostring = function() return 'mine' end}))", "mine"],
    [
      "error(setmetatable({}, {__tostring = error}))",
      "main.lua:1: error raised with a table value",
    ],
  ])("%j is reported", (source, message) => {
    expect(thrownBy(() => newLua().run(source)).message).toBe(message);
  });

  test("print hands over one text a call", () => {
    const lua = newLua();
    lua.run("print('é', 10 / 2, nil) print()");
    expect(lua.printed).toEqual(["é\t5\tnil", ""]);
  });

  test("10^23, which lies halfway between two numbers, rounds as its literal does", () => {
    expect(newLua().run("return 10^23")).toEqual([1e23]);
  });

  test("states share nothing", () => {
    const [a, b] = [newLua(), newLua()];
    const draw = "return math.random(1e9)";
    const expected = b.run(`math.randomseed(1) ${draw}`);
    b.run("math.randomseed(1)");
    a.run("x = 1 string.upper = nil getmetatable('').__index = nil math.randomseed(2)");
    expect(b.run("return x, ('a'):upper()")).toEqual([undefined, "A"]);
    expect(b.run(draw)).toEqual(expected);
  });

  test("random numbers cover their range, seeded or not", () => {
    const roll = "local t = {} for i = 1, 600 do t[math.random(6)] = true end return t";
    const lua = newLua();
    expect(lua.run(roll)).toEqual([Array(6).fill(true)]);
    expect(lua.run(`math.randomseed(3) ${roll}`)).toEqual([Array(6).fill(true)]);
  });
});

describe("functions", () => {
  test("cross both ways with all their results, and stay the same function", () => {
    const lua = newLua();
    lua.setGlobal("echo", (...args) => args);
    lua.run("function f(a, b) return b, nil, a end");
    expect(lua.getGlobal("f")(1, "é")).toEqual(["é", undefined, 1]);
    expect(lua.getGlobal("f")).toBe(lua.getGlobal("f"));
    expect(lua.run("return echo(f) == f, select('#', echo(nil, nil))")).toEqual([true, 2]);
  });

  test("call back into Lua from a coroutine, which may not yield across them", () => {
    const lua = newLua();
    lua.setGlobal("apply", (fn, ...args) => fn(...args));
    const inCoroutine = (body) => lua.run(`return coroutine.wrap(function() ${body} end)()`);
    expect(inCoroutine("coroutine.yield(apply(math.max, 1, 2))")).toEqual([2]);
    expect(() => inCoroutine("apply(coroutine.yield)")).toThrow("attempt to yield across");
    expect(inCoroutine("return pcall(apply, function() error('x') end)")).toEqual([
      false,
      "main.lua:1: x",
    ]);
  });

  test("fail as Lua's own do", () => {
    const lua = newLua();
    lua.setGlobal("host", {
      picky: () => {
        throw new ArgumentError(2, "string expected");
      },
      broken: () => {
        throw new Error("100% é");
      },
    });
    const failure = (source) => thrownBy(() => lua.run(source)).message;
    expect(failure("\nhost.picky()")).toBe(
      "main.lua:2: bad argument #2 to 'picky' (string expected)",
    );
    expect(failure("host:picky()")).toBe(
      "main.lua:1: bad argument #1 to 'picky' (string expected)",
    );
    expect(failure("host.broken()")).toBe("main.lua:1: 100% é");
    expect(failure("host.broken(1, _G)")).toBe(
      "main.lua:1: bad argument #2 to 'broken' (table contains itself)",
    );
  });
});

describe("values", () => {
  test("go in and come back", () => {
    const lua = newLua();
    const value = { é: "😀\0", n: 1766288000123, list: [1, undefined, [false]], none: [], map: {} };
    lua.setGlobal("v", value);
    expect(lua.run("return v, #v['é'], v.n .. ''")).toEqual([value, 5, "1766288000123"]);
  });

  test("bytes that are not UTF-8 are replaced", () => {
    expect(newLua().run(String.raw`return {["\255"] = "a\195"}`)).toEqual([
      { "\ufffd": "a\ufffd" },
    ]);
  });

  test("__proto__ is only a key", () => {
    const lua = newLua();
    lua.setGlobal("v", decodeJson('{"__proto__":{"admin":true}}'));
    const [copy, admin] = lua.run("return v, v.__proto__.admin");
    expect(admin).toBe(true);
    expect(copy.admin).toBeUndefined();
    expect(Object.keys(copy)).toEqual(["__proto__"]);
  });

  test.each([
    ["local t = {} t[1] = {t} return t", "table contains itself"],
    ["local t = {} for i = 1, 1e4 do t = {t} end return t", "nested more than 100 deep"],
    ["local t = {} for i = 1, 60 do t = {t, t} end return t", "more than 200000 values"],
    ["local s, t = ('x'):rep(2^20), {} for i = 1, 17 do t[i] = s end return t", "16 MiB of text"],
    ["return {[{}] = 1}", "table has a table as a key"],
    ["return newproxy()", "a userdata cannot leave Lua"],
    ["return coroutine.create(function() end)", "a thread cannot leave Lua"],
  ])("%s is refused", (source, problem) => {
    expect(() => newLua().run(source)).toThrow(problem);
  });
});

describe("JSON", () => {
  const lua = newLua();
  lua.setGlobal("encode", (value) => [encodeJson(value)]);
  lua.setGlobal("decode", (text) => [decodeJson(text)]);

  test.each([
    [String.raw`{message = "é\n\"", n = 10 / 2}`, String.raw`{"message":"é\n\"","n":5}`],
    ["nil", "null"],
    ["{}", "{}"],
    ["{1, nil, 3}", "[1,null,3]"],
    ["{[1e9] = true}", '{"1000000000":true}'],
    ["{1, a = 2}", '{"1":1,"a":2}'],
    [`decode('{"a":[],"b":{},"c":null,"d":[null,2]}')`, '{"a":[],"b":{},"d":[null,2]}'],
  ])("%s is %s", (source, json) => {
    expect(lua.run(`return encode(${source})`)).toEqual([json]);
  });

  test.each([
    ["encode{0/0}", "main.lua:1: JSON cannot hold nan"],
    ["encode{a = -1/0}", "JSON cannot hold an infinite number"],
    ["encode{print}", "JSON cannot hold a function"],
    ["decode'{'", "main.lua:1: invalid JSON"],
    ["decode(('['):rep(1e4) .. (']'):rep(1e4))", "nested more than 100 deep"],
  ])("%s fails", (source, problem) => {
    expect(() => lua.run(source)).toThrow(problem);
  });
});
