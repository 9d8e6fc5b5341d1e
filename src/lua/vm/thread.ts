// Makes threads, and gives Fengari's VM the rules of Lua 5.1 where they differ from those of 5.3.
import { defs, ldebug, ldo, lfunc, lobject, lopcodes, lstate, ltable, ltm } from "./fengari.ts";
import type { CallInfo, Slot, Thread } from "./fengari-types.ts";
import { shortSource } from "./frames.ts";
import { type Bytes, fromArray, type LuaString, toArray } from "./lua-string.ts";
import { parseNumber } from "./numbers.ts";
import { keyProblem, Table } from "./table.ts";
import { box, metatableOf, TAG, typeOf, unbox } from "./values.ts";

export function createMainThread(): Thread {
  const thread = lstate.lua_newstate();
  thread.globals = new Table();
  thread.l_G.running = thread;
  return thread;
}

/** The parser's index of its constants, which Fengari reads as integers. */
export class ConstantIndex extends Table {}

const { fasttm, luaT_callTM, luaT_callorderTM } = ltm;
const { luaO_pushvfstring, TValue } = lobject;
const { luaE_extendCI } = lstate;

const MAX_CALL_DEPTH = 20_000;
/** How much deeper the handler of a stack overflow may go. */
const HANDLER_DEPTH = 200;

const REWORDINGS: [RegExp, string][] = [
  [/ \(constant '.*'\)$/s, ""],
  [/^(attempt to [a-z ]+) (a \w+ value) \((\w+ '.*')\)$/s, "$1 $3 ($2)"],
  [/^'__index' chain too long.*/, "loop in gettable"],
  [/^'__newindex' chain too long.*/, "loop in settable"],
  [/^JS stack overflow/, "C stack overflow"],
];

function reword(message: Bytes): Bytes {
  return REWORDINGS.reduce((text, [from, to]) => text.replace(from, to), message);
}

/** Two values are compared by a metamethod only if both have the same one. */
function shareMetamethod(thread: Thread, a: Slot, b: Slot, name: string): boolean {
  const [first, second] = [a, b].map((slot) => metatableOf(thread, unbox(slot))?.get(name));
  return a.type === b.type && first === second;
}

function isTestingEquality({ ci }: Thread): boolean {
  return ci.l_code?.[ci.l_savedpc - 1]?.opcode === lopcodes.OpCodesI.OP_EQ;
}

// No integer ever reaches a register, so the VM's integer arithmetic never runs.
Object.assign(TValue.prototype, { setivalue: TValue.prototype.setfltvalue });

// Each evaluation of a function expression makes a new closure, with an environment of its own.
Object.defineProperty(lfunc.Proto.prototype, "cache", { get: () => null, set: () => {} });

lstate.luaE_extendCI = (thread: Thread): CallInfo => {
  const depth = (thread.ci.depth ?? 0) + 1;
  if (depth === MAX_CALL_DEPTH) {
    // The error handler is called from this same frame, and must get past this check.
    thread.ci.depth = depth;
    ldebug.luaG_runerror(thread, toArray("stack overflow"));
  }
  if (depth > MAX_CALL_DEPTH + HANDLER_DEPTH) ldo.luaD_throw(thread, defs.thread_status.LUA_ERRERR);
  const call = luaE_extendCI(thread);
  call.depth = depth;
  return call;
};

Object.assign(lobject, {
  luaO_chunkid: (source: Uint8Array) => toArray(shortSource(fromArray(source))),
  luaO_str2num(text: Uint8Array, into: Slot): number {
    const number = parseNumber(fromArray(text));
    if (number === undefined) return 0;
    Object.assign(into, box(number));
    return text.length + 1;
  },
  luaO_pushvfstring: (thread: Thread, format: Uint8Array, values: unknown[]): Uint8Array => {
    const message = reword(fromArray(luaO_pushvfstring(thread, format, values)));
    thread.stack[thread.top - 1] = box(message);
    return toArray(message);
  },
});

Object.assign(ltable, {
  luaH_new: () => new Table(),
  luaH_getn: (table: Table) => table.length,
  luaH_getstr: (table: Table, key: LuaString) => box(table.get(key.bytes)),
  luaH_setint: (table: Table, key: number, value: Slot) => table.setListItem(key, unbox(value)),
  luaH_get(_: Thread, table: Table, key: Slot): Slot {
    const slot = box(table.get(unbox(key)));
    if (table instanceof ConstantIndex && slot.type === TAG.float) slot.type = TAG.integer;
    return slot;
  },
  luaH_setfrom(thread: Thread, table: Table, key: Slot, value: Slot): void {
    const problem = keyProblem(unbox(key));
    if (problem) ldebug.luaG_runerror(thread, toArray(problem));
    table.set(unbox(key), unbox(value));
  },
});

Object.assign(ltm, {
  luaT_objtypename: (_: Thread, slot: Slot) => toArray(typeOf(unbox(slot))),
  // A table's __len is ignored.
  fasttm: (thread: Thread, metatable: Table | null, event: number) =>
    event === ltm.TMS.TM_LEN ? null : fasttm(thread, metatable, event),
  luaT_callTM: (thread: Thread, method: Slot, a: Slot, b: Slot, c: Slot, results: number) => {
    const differ = isTestingEquality(thread) && !shareMetamethod(thread, a, b, "__eq");
    if (differ) Object.assign(c, box(false));
    else luaT_callTM(thread, method, a, b, c, results);
  },
  luaT_callorderTM: (thread: Thread, a: Slot, b: Slot, event: number) =>
    shareMetamethod(thread, a, b, event === ltm.TMS.TM_LT ? "__lt" : "__le")
      ? luaT_callorderTM(thread, a, b, event)
      : null,
});
