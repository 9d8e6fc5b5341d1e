// Loads Fengari's parser and VM, and none of its libraries, which can reach the host.
// Its modules copy these exports as they load, so they are replaced first.
import { createRequire } from "node:module";
import type { Modules } from "./fengari-types.ts";
import { LuaString } from "./lua-string.ts";
import { formatNumber } from "./numbers.ts";

const require = createRequire(import.meta.url);

function load<Name extends keyof Modules>(name: Name): Modules[Name] {
  return require(`fengari/src/${name}.js`);
}

export const defs = load("defs");
Object.assign(load("luaconf"), {
  // In slots. The default would fill a plugin's memory before it overflowed.
  LUAI_MAXSTACK: 150_000,
  LUA_COMPAT_FLOATSTRING: true,
  lua_number2str: formatNumber,
  lua_numbertointeger: () => false,
});
Object.assign(load("llimits"), {
  luai_nummod: (_: unknown, a: number, b: number) => a - Math.floor(a / b) * b,
});
Object.assign(load("lstring"), {
  luaS_bless: (_: unknown, array: Uint8Array) => new LuaString(array),
  luaS_newliteral: (_: unknown, text: string) => new LuaString(text),
  luaS_hashlongstr: (string: LuaString) => string.bytes,
  luaS_eqlngstr: (a: LuaString, b: LuaString) => a.bytes === b.bytes,
  // Not an arrow, because Fengari calls it with `new`.
  luaS_new: function copy(_: unknown, array: Uint8Array) {
    return new LuaString(array.slice());
  },
});

// The rest import each other in a cycle, which resolves only when entered here.
load("lapi");

export const lstate = load("lstate");
export const ldebug = load("ldebug");
export const ldo = load("ldo");
export const lfunc = load("lfunc");
export const llex = load("llex");
export const lobject = load("lobject");
export const lopcodes = load("lopcodes");
export const lparser = load("lparser");
export const ltable = load("ltable");
export const ltm = load("ltm");
export const lvm = load("lvm");
