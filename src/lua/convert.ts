// Copies values between Lua and TypeScript.
import { decodeUtf8, encodeUtf8, fromArray } from "./vm/lua-string.ts";
import { isIndex, Table } from "./vm/table.ts";
import { asString, type Callable, isCallable, typeOf, type Value } from "./vm/values.ts";

/**
 * A copy of a Lua value. Nil is `undefined`, and `null` becomes nil. A table whose keys are 1 to n,
 * give or take some gaps, is an array. Any other is an object, and so is an empty one. A string is
 * UTF-8 text, and a `Uint8Array` is a string's very bytes.
 */
export type LuaValue =
  | undefined
  | null
  | boolean
  | number
  | string
  | Uint8Array
  | LuaFunction
  | LuaValue[]
  | { [key: string]: LuaValue };

/** A function of either side, as the other calls it. It returns all its results. */
export interface LuaFunction {
  (...args: LuaValue[]): LuaValue[];
  /** The index of an argument that it takes as bytes, not as text. */
  bytesAt?: number;
}

/** How functions cross, which only their state knows. */
export interface FunctionBridge {
  toLua(fn: LuaFunction): Callable;
  fromLua(fn: Callable): LuaFunction;
}

const MAX_DEPTH = 100;
const MAX_VALUES = 200_000;
const MAX_TEXT_MIB = 16;
/** An array this short may have any number of gaps. A longer one must be half full. */
const SHORT_ARRAY = 10;

/** Bounds one conversion. A table that is reached twice is copied, and counted, twice. */
class Budget {
  private values = 0;
  private text = 0;
  private readonly path: object[] = [];

  spend(value: unknown): void {
    if (++this.values > MAX_VALUES) throw new Error(`table holds more than ${MAX_VALUES} values`);
    if (typeof value === "string") this.spendText(value);
  }

  spendText(text: string): void {
    this.text += text.length;
    if (this.text > MAX_TEXT_MIB * 2 ** 20)
      throw new Error(`more than ${MAX_TEXT_MIB} MiB of text`);
  }

  enter(table: object): void {
    if (this.path.includes(table)) throw new Error("table contains itself");
    if (this.path.push(table) > MAX_DEPTH) {
      throw new Error(`tables are nested more than ${MAX_DEPTH} deep`);
    }
  }

  leave(): void {
    this.path.pop();
  }
}

export function toLua(value: LuaValue, bridge: FunctionBridge, budget = new Budget()): Value {
  budget.spend(value);
  if (typeof value === "string") return encodeUtf8(value);
  if (value instanceof Uint8Array) return fromArray(value);
  if (typeof value === "function") return bridge.toLua(value);
  if (typeof value !== "object" || value === null) return value ?? undefined;
  budget.enter(value);
  let table: Table;
  if (Array.isArray(value)) {
    table = Table.list(value.map((item) => toLua(item, bridge, budget)));
    table.isList = true;
  } else {
    table = new Table();
    for (const key of Object.keys(value)) {
      budget.spendText(key);
      table.set(encodeUtf8(key), toLua(value[key], bridge, budget));
    }
  }
  budget.leave();
  return table;
}

/** Ignores metatables, so that no Lua code runs. */
export function fromLua(value: Value, bridge: FunctionBridge, budget = new Budget()): LuaValue {
  budget.spend(value);
  if (typeof value === "string") return decodeUtf8(value);
  if (isCallable(value)) return bridge.fromLua(value);
  if (typeof value !== "object") return value;
  if (!(value instanceof Table)) throw new Error(`a ${typeOf(value)} cannot leave Lua`);
  budget.enter(value);
  const entries = value.entries();
  const length = arrayLength(entries);
  let copy: LuaValue;
  if (length === undefined || (length === 0 && !value.isList)) {
    const fields = entries.map(([key, item]) => [
      fieldName(key, budget),
      fromLua(item, bridge, budget),
    ]);
    // This defines each field, so a key of `__proto__` is only a key.
    copy = Object.fromEntries(fields);
  } else {
    copy = [];
    for (let i = 1; i <= length; i++) copy.push(fromLua(value.get(i), bridge, budget));
  }
  budget.leave();
  return copy;
}

function arrayLength(entries: [Value, Value][]): number | undefined {
  let length = 0;
  for (const [key] of entries) {
    if (!isIndex(key)) return undefined;
    length = Math.max(length, key);
  }
  return length <= Math.max(SHORT_ARRAY, 2 * entries.length) ? length : undefined;
}

function fieldName(key: Value, budget: Budget): string {
  const name = Number.isFinite(key) ? String(key) : asString(key);
  if (name === undefined) throw new Error(`table has a ${typeOf(key)} as a key`);
  budget.spendText(name);
  return decodeUtf8(name);
}
