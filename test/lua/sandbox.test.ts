import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { newLua, thrownBy } from "./support.ts";

describe("the environment", () => {
  test.each([
    [
      "_G",
      `_G _VERSION assert collectgarbage coroutine debug error gcinfo getfenv getmetatable ipairs
      load loadstring math module newproxy next os package pairs pcall print rawequal rawget rawset
      require select setfenv setmetatable string table tonumber tostring type unpack xpcall`,
    ],
    ["os", "clock date difftime time"],
    ["debug", "getinfo getmetatable traceback"],
    ["package", "config cpath loaded loaders path preload seeall"],
    ["package.loaded", "_G coroutine debug math os package string table"],
    ["string", "byte char find format gfind gmatch gsub len lower match rep reverse sub upper"],
  ])("%s holds only what is allowed", (table, names) => {
    const list = `local t = {} for k in pairs(${table}) do t[#t + 1] = k end table.sort(t) return t`;
    expect(newLua().run(list)).toEqual([names.split(/\s+/)]);
  });

  test("bytecode does not load", () => {
    expect(newLua().run(String.raw`return loadstring("\27LuaS\0", "=x")`)).toEqual([
      undefined,
      "x:1: unexpected symbol near 'char(27)'",
    ]);
  });
});

describe("endless recursion is an error, and the state carries on", () => {
  const lua = newLua();
  lua.setGlobal("apply", (fn) => fn());

  test.each([
    ["Lua", "return 1 + f()"],
    ["varargs", "return 1 + f(1, unpack({}, 1, 500))"],
    ["__index", "return setmetatable({}, {__index = f}).x"],
    ["__concat", "return setmetatable({}, {__concat = f}) .. 1"],
    ["__tostring", "return tostring(setmetatable({}, {__tostring = f}))"],
    ["pcall", "error(select(2, pcall(f)), 0)"],
    ["gsub", "return ('x'):gsub('.', f)"],
    ["sort", "table.sort({1, 2}, f)"],
    ["load", "error(select(2, load(f)), 0)"],
    ["coroutines", "coroutine.wrap(f)()"],
    ["Lua in a coroutine", "local function g() g() end coroutine.wrap(g)()"],
    ["the host", "apply(f)"],
    ["the parser", "assert(loadstring(('do '):rep(1e4)))"],
    ["a pattern", "('a'):rep(1e4):match(('a?'):rep(1e4))"],
  ])("through %s", (_, body) => {
    for (let round = 0; round < 2; round++) {
      expect(() => lua.run(`local function f(...) ${body} end f()`)).toThrow(
        /stack overflow|too many syntax levels|pattern too complex/,
      );
    }
    expect(lua.run("return pcall(apply, function() return 1 end)")).toEqual([true, 1]);
  });

  test("after 20,000 calls, however small they are", () => {
    const source = "local n = 0 local function f() n = n + 1 f() end pcall(f) return n";
    expect(lua.run(source)).toEqual([19_997]);
  });

  test("through an error handler", () => {
    expect(lua.run("local function f() return 1 + f() end return xpcall(f, f)")).toEqual([
      false,
      "error in error handling",
    ]);
  });
});

describe("require", () => {
  const root = mkdtempSync(join(tmpdir(), "lua-require-"));
  const folder = join(root, "plugin");
  afterAll(() => rmSync(root, { recursive: true }));

  for (const [path, content] of Object.entries({
    "secret.lua": "return 'secret'",
    "plugin-other/main.lua": "return 'secret'",
    "plugin/notes.txt": "return 'secret'",
    "plugin/a/b.lua": "runs = (runs or 0) + 1 return ...",
    "plugin/a/c/init.lua": "return require('a.b') .. '!'",
    "plugin/vendor/lib.lua": "return 'vendored'",
    "plugin/windows.lua": Buffer.from("\ufeff#!/bin/lua\r\nreturn [[é\r\n]]", "utf16le"),
    "plugin/café.lua": Buffer.from("return 'é'", "latin1"),
    "plugin/broken.lua": "\nx = = 1",
    "plugin/huge.lua": " ".repeat(2 ** 22 + 1),
  })) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  symlinkSync(join(root, "secret.lua"), join(folder, "link.lua"));
  symlinkSync(join(root, "plugin-other"), join(folder, "other"));
  symlinkSync(join(folder, "notes.txt"), join(folder, "notes.lua"));
  symlinkSync(folder, join(root, "linked-plugin"));
  mkdirSync(join(folder, "folder.lua"));

  test("runs a file once, also when the plugin's folder is itself a link", () => {
    const lua = newLua(join(root, "linked-plugin"));
    expect(lua.run("return require'a.b', require'a.c', runs")).toEqual(["a.b", "a.b!", 1]);
  });

  test("reads files however they were saved", () => {
    expect(newLua(folder).run("return require'windows', require'café'")).toEqual(["é\n", "é"]);
  });

  test("follows package.path", () => {
    const source = "package.path = package.path .. ';./vendor/?.lua' return require'lib'";
    expect(newLua(folder).run(source)).toEqual(["vendored"]);
  });

  test.each(
    [
      "require'../secret'",
      `require'${root}/secret'`,
      "require'link'",
      "require'other.main'",
      "require'notes'",
      "require'folder'",
      "require'a\\0'",
      "require'io'",
      "package.path = '../?.lua' require'secret'",
      `package.path = '${root}/?.lua' require'secret'`,
      "package.path = '?.txt' require'notes'",
    ].map((source) => [source.replace(root, "/absolute"), source]),
  )("%s finds nothing", (_, source) => {
    expect(() => newLua(folder).run(source)).toThrow("not found");
  });

  test("says what went wrong", () => {
    const failure = (source, lua = newLua(folder)) => thrownBy(() => lua.run(source)).message;
    expect(failure("require'x.y'")).toContain("no file 'x/y.lua'\n\tno file 'x/y/init.lua'");
    expect(failure("require'broken'")).toContain("broken.lua:2: unexpected symbol near '='");
    expect(failure("require'huge'")).toBe("huge.lua is over 4 MiB");
    expect(failure("require'secret'", newLua())).toContain("this plugin has no folder of its own");
  });
});
