// The parts of Fengari's internals that we use. The names are those of Lua's C source.
import type { LuaString } from "./lua-string.ts";
import type { Table } from "./table.ts";

/** A register, an upvalue or a constant. */
export interface Slot {
  type: number;
  value: unknown;
}

export interface Prototype {
  code: { opcode: number }[];
  k: Slot[];
  p: Prototype[];
  upvalues: { name: LuaString; instack: boolean; idx: number }[];
  lineinfo: number[];
  linedefined: number;
  lastlinedefined: number;
  source: LuaString;
}

export interface Closure {
  p: Prototype;
  upvals: Slot[];
}

export interface CallInfo {
  func: Slot;
  funcOff: number;
  previous: CallInfo | null;
  callstatus: number;
  l_code: { opcode: number }[];
  l_savedpc: number;
  /** Ours: how many calls deep this one is. */
  depth?: number;
}

export interface Thread {
  stack: Slot[];
  top: number;
  ci: CallInfo;
  status: number;
  nCcalls: number;
  l_G: {
    mainthread: Thread;
    /** The metatables of whole types, by type number. */
    mt: (Table | undefined)[];
    /** Ours: the thread on which a call from the host must run. */
    running: Thread;
  };
  /** Ours: the environment of the chunks that this thread loads. */
  globals: Table;
  /** Ours: `nCcalls` in the body of this coroutine, the only depth at which it may yield. */
  yieldDepth?: number;
}

/** A function written in TypeScript. It returns how many results it left on the stack. */
export type Native = (thread: Thread) => number;

export interface LexState<Input> {
  L: Thread;
  z: Input;
  t: { token: number; seminfo: { r?: number; ts?: LuaString } };
  h: Table;
  fs: null;
  linenumber: number;
  lastline: number;
  source: LuaString;
  envn: LuaString;
}

export interface CallName {
  i_ci: CallInfo;
  name?: Uint8Array | null;
  namewhat?: Uint8Array;
}

export interface Modules {
  defs: { LUA_OPPOW: number; thread_status: { LUA_ERRERR: number } };
  lapi: object;
  luaconf: object;
  llimits: object;
  lstring: object;
  ltable: object;
  lfunc: { Proto: { prototype: object } };
  lopcodes: { OpCodesI: { OP_EQ: number; OP_POW: number; OP_BAND: number } };
  llex: { RESERVED: Record<string, number> };
  lparser: {
    Dyndata: new () => object;
    luaY_parser(L: Thread, input: unknown, buffer: null, data: object, name: Uint8Array): Closure;
  };
  lobject: {
    TValue: { new (type: number, value: unknown): Slot; prototype: { setfltvalue: unknown } };
    LClosure: new () => Closure;
    luaO_arith(L: null, operator: number, a: Slot, b: Slot, into: Slot): void;
    luaO_pushvfstring(L: Thread, format: Uint8Array, values: unknown[]): Uint8Array;
  };
  lstate: {
    lua_State: new () => Thread;
    CIST_LUA: number;
    CIST_TAIL: number;
    luaE_extendCI(L: Thread): CallInfo;
    lua_newstate(): Thread;
    lua_newthread(L: Thread): Thread;
  };
  ldo: {
    adjust_top(L: Thread, top: number): void;
    luaD_checkstack(L: Thread, room: number): void;
    luaD_callnoyield(L: Thread, at: number, results: number): void;
    luaD_pcall(L: Thread, run: () => void, data: null, top: number, handlerAt: number): number;
    luaD_throw(L: Thread, status: number): never;
    lua_resume(L: Thread, from: Thread, count: number): number;
    lua_yieldk(L: Thread, count: number, context: 0, continuation: null): never;
  };
  ldebug: {
    lua_getinfo(L: Thread, what: "n", into: CallName): void;
    luaG_errormsg(L: Thread): never;
    luaG_runerror(L: Thread, format: Uint8Array): never;
  };
  ltm: {
    TMS: { TM_LEN: number; TM_LT: number; TM_POW: number; TM_BAND: number };
    luaT_trybinTM(L: Thread, a: Slot, b: Slot, into: Slot, event: number): void;
    fasttm(L: Thread, metatable: Table | null, event: number): Slot | null;
    luaT_callTM(L: Thread, method: Slot, a: Slot, b: Slot, c: Slot, results: number): void;
    luaT_callorderTM(L: Thread, a: Slot, b: Slot, event: number): boolean | null;
  };
  lvm: {
    luaV_gettable(L: Thread, table: Slot, key: Slot, into: number): void;
    luaV_lessthan(L: Thread, a: Slot, b: Slot): number;
  };
}
