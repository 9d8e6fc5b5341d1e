import { lobject, lstate } from "./fengari.ts";
import type { Closure, Native, Slot, Thread } from "./fengari-types.ts";
import { type Bytes, LuaString } from "./lua-string.ts";
import { formatNumber, parseNumber } from "./numbers.ts";
import { Table } from "./table.ts";

/** What `newproxy` makes. It holds nothing. */
export class Userdata {
  metatable: Table | null = null;
}

export type Callable = Closure | Native;

/** A Lua value outside the VM's registers. `undefined` is nil. */
export type Value = undefined | boolean | number | Bytes | Table | Callable | Thread | Userdata;

/** Fengari's type tags. The low four bits are the Lua type. */
export const TAG = {
  nil: 0,
  boolean: 1,
  float: 3,
  table: 5,
  closure: 6,
  userdata: 7,
  thread: 8,
  integer: 19,
  string: 20,
  native: 22,
} as const;

const STRING_TYPE = TAG.string & 15;

const { TValue, LClosure } = lobject;

export function box(value: Value): Slot {
  if (typeof value === "string") return new TValue(TAG.string, new LuaString(value));
  return new TValue(tagOf(value), value ?? null);
}

export function unbox(slot: Slot | undefined): Value {
  const value = slot?.value;
  return value instanceof LuaString ? value.bytes : ((value ?? undefined) as Value);
}

function tagOf(value: Value): number {
  if (value === undefined) return TAG.nil;
  if (typeof value === "number") return TAG.float;
  if (typeof value === "string") return TAG.string;
  if (typeof value === "boolean") return TAG.boolean;
  if (typeof value === "function") return TAG.native;
  if (value instanceof Table) return TAG.table;
  if (isClosure(value)) return TAG.closure;
  return isThread(value) ? TAG.thread : TAG.userdata;
}

export function typeOf(value: Value): string {
  if (value === undefined) return "nil";
  if (typeof value !== "object") return typeof value;
  if (value instanceof Table) return "table";
  if (isClosure(value)) return "function";
  return isThread(value) ? "thread" : "userdata";
}

export function isClosure(value: Value): value is Closure {
  return value instanceof LClosure;
}

export function isCallable(value: Value): value is Callable {
  return typeof value === "function" || isClosure(value);
}

export function isThread(value: Value): value is Thread {
  return value instanceof lstate.lua_State;
}

export function isTruthy(value: Value): boolean {
  return value !== undefined && value !== false;
}

/** Lua's coercion: a string may stand for a number. */
export function asNumber(value: Value): number | undefined {
  if (typeof value === "number") return value;
  return typeof value === "string" ? parseNumber(value) : undefined;
}

/** Lua's coercion: a number may stand for a string. */
export function asString(value: Value): Bytes | undefined {
  if (typeof value === "string") return value;
  return typeof value === "number" ? formatNumber(value) : undefined;
}

export function metatableOf(thread: Thread, value: Value): Table | undefined {
  if (typeof value === "string") return thread.l_G.mt[STRING_TYPE];
  const hasOwn = value instanceof Table || value instanceof Userdata;
  return hasOwn ? (value.metatable ?? undefined) : undefined;
}

export function setStringMetatable(thread: Thread, metatable: Table): void {
  thread.l_G.mt[STRING_TYPE] = metatable;
}
