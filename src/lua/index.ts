// A sandboxed Lua 5.1. Time and memory are not bounded here: that takes ending the process.
import { createBridge } from "./bridge.ts";
import { fromLua, type LuaFunction, type LuaValue, toLua } from "./convert.ts";
import { LuaError } from "./errors.ts";
import { type LibraryOptions, openLibraries } from "./library/index.ts";
import { compileFile } from "./vm/compile.ts";
import { decodeUtf8, encodeUtf8 } from "./vm/lua-string.ts";
import { createMainThread } from "./vm/thread.ts";

export type { LuaFunction, LuaValue } from "./convert.ts";
export { ArgumentError, LuaError } from "./errors.ts";
export { decodeJson, encodeJson } from "./json.ts";
export type { Environment } from "./library/index.ts";

/**
 * Values cross as copies (see `LuaValue`), and functions as functions. Calling a Lua function
 * throws `LuaError` if it fails, and leaves the state usable. An Error thrown by a function that
 * Lua called becomes a Lua error at the calling line: see also `ArgumentError`.
 */
export interface LuaState {
  /** Compiles a file's text, which may start with a shebang line. Throws `LuaError`. */
  load(source: string, fileName: string): LuaFunction;
  /** Loads and calls. */
  run(source: string, fileName: string): LuaValue[];
  /** Ignores any metatable on the globals, as does `setGlobal`. */
  getGlobal(name: string): LuaValue;
  setGlobal(name: string, value: LuaValue): void;
}

export function createLuaState(options: LibraryOptions): LuaState {
  const main = createMainThread();
  const { globals } = main;
  const bridge = createBridge(main);
  openLibraries(main, options);

  function load(source: string, fileName: string): LuaFunction {
    const chunk = compileFile(main.l_G.running, encodeUtf8(source), encodeUtf8(fileName));
    if (typeof chunk === "string") throw new LuaError(decodeUtf8(chunk));
    return bridge.fromLua(chunk);
  }

  return {
    load,
    run: (source, fileName) => load(source, fileName)(),
    getGlobal: (name) => fromLua(globals.get(encodeUtf8(name)), bridge),
    setGlobal: (name, value) => globals.set(encodeUtf8(name), toLua(value, bridge)),
  };
}
