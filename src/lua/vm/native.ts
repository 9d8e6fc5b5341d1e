// Running TypeScript from Lua.
import { ArgumentError, LuaError } from "../errors.ts";
import { push, raise, valuesFrom } from "./calls.ts";
import type { Native, Thread } from "./fengari-types.ts";
import { nameOf, where } from "./frames.ts";
import { type Bytes, encodeUtf8 } from "./lua-string.ts";
import { Table } from "./table.ts";
import { asNumber, asString, type Callable, isCallable, typeOf, type Value } from "./values.ts";

/** Returns one value, or an array of any number. An Error that it throws becomes a Lua error. */
export type Implementation = (args: Arguments) => Value | Value[];

/** The most values that one call may return, as in Lua 5.1. */
export const MAX_RESULTS = 8000;

/** A call's arguments, by position from 1. A fallback makes an argument optional. */
export class Arguments {
  readonly thread: Thread;
  readonly values: Value[];

  constructor(thread: Thread) {
    this.thread = thread;
    this.values = valuesFrom(thread, thread.ci.funcOff + 1);
  }

  at(position: number): Value {
    return this.values[position - 1];
  }

  /** Anything, even nil, so long as it was passed. */
  any(position: number, problem = "value expected"): Value {
    if (position > this.values.length) throw new ArgumentError(position, problem);
    return this.at(position);
  }

  number(position: number, fallback?: number): number {
    return asNumber(this.at(position) ?? fallback) ?? this.expected(position, "number");
  }

  integer(position: number, fallback?: number): number {
    return Math.trunc(this.number(position, fallback)) || 0;
  }

  string(position: number, fallback?: Bytes): Bytes {
    return asString(this.at(position) ?? fallback) ?? this.expected(position, "string");
  }

  table(position: number): Table {
    const value = this.at(position);
    return value instanceof Table ? value : this.expected(position, "table");
  }

  callable(position: number): Callable {
    const value = this.at(position);
    return isCallable(value) ? value : this.expected(position, "function");
  }

  /** Raises an error at the caller's line. Unlike an Error's message, this one is bytes. */
  fail(message: Bytes): never {
    return raise(this.thread, where(this.thread, 1) + message);
  }

  private expected(position: number, type: string): never {
    const got = position > this.values.length ? "no value" : typeOf(this.at(position));
    throw new ArgumentError(position, `${type} expected, got ${got}`);
  }
}

export function native(implementation: Implementation): Native {
  return (thread) => {
    let result: Value | Value[];
    try {
      result = implementation(new Arguments(thread));
    } catch (error) {
      if (error instanceof Error) raise(thread, describe(thread, error));
      throw error;
    }
    const results = Array.isArray(result) ? result : [result];
    push(thread, results);
    return results.length;
  };
}

export function natives(implementations: Record<string, Implementation>): Record<string, Native> {
  return Object.fromEntries(
    Object.entries(implementations).map(([name, each]) => [name, native(each)]),
  );
}

function describe(thread: Thread, error: Error): Bytes {
  const message = encodeUtf8(error.message);
  if (error instanceof LuaError) return message;
  if (!(error instanceof ArgumentError)) return where(thread, 1) + message;
  const { name = "?", kind } = nameOf(thread, thread.ci);
  const position = kind === "method" ? error.position - 1 : error.position;
  const problem =
    position === 0 ? `calling '${name}' on bad self` : `bad argument #${position} to '${name}'`;
  return `${where(thread, 1)}${problem} (${message})`;
}
