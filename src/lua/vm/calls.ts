// Running Lua from TypeScript.
import { messageOf } from "../../platform/errors.ts";
import { ldebug, ldo, lvm } from "./fengari.ts";
import type { Thread } from "./fengari-types.ts";
import { encodeUtf8 } from "./lua-string.ts";
import { box, unbox, type Value } from "./values.ts";

export type CallResult = { ok: true; values: Value[] } | { ok: false; error: Value };

const ALL_RESULTS = -1;

export function push(thread: Thread, values: Value[]): void {
  ldo.luaD_checkstack(thread, values.length);
  for (const value of values) thread.stack[thread.top++] = box(value);
}

export function valuesFrom(thread: Thread, start: number): Value[] {
  const values: Value[] = [];
  for (let i = start; i < thread.top; i++) values.push(unbox(thread.stack[i]));
  return values;
}

export function popFrom(thread: Thread, start: number): Value[] {
  const values = valuesFrom(thread, start);
  ldo.adjust_top(thread, start);
  return values;
}

/** Throws a Lua error, exactly as given. */
export function raise(thread: Thread, error: Value): never {
  push(thread, [error]);
  return ldebug.luaG_errormsg(thread);
}

export function call(thread: Thread, callee: Value, args: Value[]): Value[] {
  const start = thread.top;
  push(thread, [callee, ...args]);
  ldo.luaD_callnoyield(thread, start, ALL_RESULTS);
  return popFrom(thread, start);
}

/** Catches the Lua errors of `run`. `handler` sees one first, while its stack still stands. */
export function protect(thread: Thread, run: () => Value[], handler?: Value): CallResult {
  const start = thread.top;
  let values: Value[] = [];
  const guarded = (): void => {
    try {
      values = run();
    } catch (error) {
      // Fengari throws plain objects. An Error is the engine's own, such as a failed allocation.
      if (error instanceof Error) raise(thread, encodeUtf8(messageOf(error)));
      throw error;
    }
  };
  push(thread, [handler]);
  const status = ldo.luaD_pcall(thread, guarded, null, start + 1, handler ? start : 0);
  const [, error] = popFrom(thread, start);
  return status === 0 ? { ok: true, values } : { ok: false, error };
}

/** `container[key]`, with metamethods. */
export function index(thread: Thread, container: Value, key: Value): Value {
  const start = thread.top;
  push(thread, [undefined]);
  lvm.luaV_gettable(thread, box(container), box(key), start);
  return popFrom(thread, start)[0];
}

/** `a < b`, with metamethods. */
export function lessThan(thread: Thread, a: Value, b: Value): boolean {
  return lvm.luaV_lessthan(thread, box(a), box(b)) === 1;
}
