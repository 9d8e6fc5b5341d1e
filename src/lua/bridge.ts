import { messageOf } from "../platform/errors.ts";
import { type FunctionBridge, fromLua, type LuaFunction, type LuaValue, toLua } from "./convert.ts";
import { ArgumentError, LuaError } from "./errors.ts";
import { call, protect } from "./vm/calls.ts";
import type { Thread } from "./vm/fengari-types.ts";
import { traceback, where } from "./vm/frames.ts";
import { type Bytes, decodeUtf8, toArray } from "./vm/lua-string.ts";
import { native } from "./vm/native.ts";
import { Table } from "./vm/table.ts";
import { asString, type Callable, metatableOf, typeOf, type Value } from "./vm/values.ts";

/** Carries one state's functions across. One that crosses twice, or comes back, is the same one. */
export function createBridge(main: Thread): FunctionBridge {
  const inLua = new WeakMap<LuaFunction, Callable>();
  const outside = new WeakMap<Callable, LuaFunction>();

  function link<Result>(fn: LuaFunction, callable: Callable, result: Result): Result {
    inLua.set(fn, callable);
    outside.set(callable, fn);
    return result;
  }

  const bridge: FunctionBridge = {
    toLua(fn) {
      const known = inLua.get(fn);
      if (known) return known;
      const callable = native(({ values }) => {
        const args = values.map((value, i) => {
          const bytes = i === fn.bytesAt ? asString(value) : undefined;
          return bytes === undefined ? readArgument(value, i + 1, bridge) : toArray(bytes);
        });
        return fn(...args).map((result) => toLua(result, bridge));
      });
      return link(fn, callable, callable);
    },
    fromLua(callable) {
      const known = outside.get(callable);
      if (known) return known;
      const fn: LuaFunction = (...args) => callLua(main.l_G.running, callable, args, bridge);
      return link(fn, callable, fn);
    },
  };
  return bridge;
}

function readArgument(value: Value, position: number, bridge: FunctionBridge): LuaValue {
  try {
    return fromLua(value, bridge);
  } catch (error) {
    throw new ArgumentError(position, messageOf(error));
  }
}

function callLua(
  thread: Thread,
  callable: Callable,
  args: LuaValue[],
  bridge: FunctionBridge,
): LuaValue[] {
  const values = args.map((arg) => toLua(arg, bridge));
  const outcome = protect(thread, () => call(thread, callable, values), describeError);
  if (!outcome.ok) {
    const { error } = outcome;
    const parts = error instanceof Table ? [error.get(1), error.get(2)] : [error];
    const [message = "", trace] = parts.map((part) => decodeUtf8(asString(part) ?? ""));
    throw new LuaError(message, trace);
  }
  try {
    return outcome.values.map((value) => fromLua(value, bridge));
  } catch (error) {
    throw new LuaError(`bad return value (${messageOf(error)})`);
  }
}

const describeError = native((args) =>
  Table.list([errorText(args.thread, args.at(1)), traceback(args.thread, 1)]),
);

/** Lua can throw any value. */
function errorText(thread: Thread, error: Value): Bytes {
  const show = metatableOf(thread, error)?.get("__tostring");
  const shown = show ? protect(thread, () => call(thread, show, [error])) : undefined;
  return (
    asString(shown?.ok ? shown.values[0] : error) ??
    `${where(thread, 2)}error raised with a ${typeOf(error)} value`
  );
}
