import { ArgumentError } from "../errors.ts";
import { type CallResult, call, index, protect, raise } from "../vm/calls.ts";
import { compile, environmentOf, setEnvironment } from "../vm/compile.ts";
import type { Closure, Native, Thread } from "../vm/fengari-types.ts";
import { closureOf, frameAt, where } from "../vm/frames.ts";
import { type Bytes, decodeUtf8 } from "../vm/lua-string.ts";
import { type Arguments, MAX_RESULTS, native, natives } from "../vm/native.ts";
import { keyProblem, Table } from "../vm/table.ts";
import {
  asNumber,
  asString,
  isCallable,
  isClosure,
  isTruthy,
  metatableOf,
  typeOf,
  Userdata,
  type Value,
} from "../vm/values.ts";

const addresses = new WeakMap<object, string>();
let lastAddress = 0;

function next(args: Arguments): Value[] {
  const entry = args.table(1).next(args.at(2)) ?? raise(args.thread, "invalid key to 'next'");
  return entry.length === 0 ? [undefined] : entry;
}

const nextPair = native(next);
const nextItem = native((args) => {
  const key = args.integer(2) + 1;
  const value = args.table(1).get(key);
  return value === undefined ? [] : [key, value];
});

export const baseFunctions = natives({
  next,
  pairs: (args) => [nextPair, args.table(1), undefined],
  ipairs: (args) => [nextItem, args.table(1), 0],
  type: (args) => typeOf(args.any(1)),
  rawequal: (args) => args.any(1) === args.any(2),
  rawget: (args) => args.table(1).get(args.any(2)),
  rawset(args) {
    const [table, key, value] = [args.table(1), args.any(2), args.any(3)];
    const problem = keyProblem(key);
    if (problem) raise(args.thread, problem);
    table.set(key, value);
    return table;
  },
  select(args) {
    const [selector, ...rest] = args.values;
    if (typeof selector === "string" && selector.startsWith("#")) return rest.length;
    const n = args.integer(1);
    if (n === 0 || n < -rest.length) throw new ArgumentError(1, "index out of range");
    return rest.slice(n < 0 ? n : n - 1);
  },
  unpack(args) {
    const table = args.table(1);
    const first = args.integer(2, 1);
    const length = args.integer(3, table.length) - first + 1;
    if (length + args.values.length > MAX_RESULTS) args.fail("too many results to unpack");
    return Array.from({ length }, (_, i) => table.get(first + i));
  },

  tostring(args) {
    const value = args.any(1);
    const show = metatableOf(args.thread, value)?.get("__tostring");
    return show === undefined ? describe(value) : call(args.thread, show, [value])[0];
  },
  tonumber(args) {
    const base = args.integer(2, 10);
    if (base === 10) return asNumber(args.any(1));
    const text = args.string(1);
    if (base < 2 || base > 36) throw new ArgumentError(2, "base out of range");
    return parseInBase(text, base);
  },

  assert: (args) =>
    isTruthy(args.any(1)) ? args.values : args.fail(args.string(2, "assertion failed!")),
  error(args) {
    const level = args.integer(2, 1);
    const message = level > 0 ? asString(args.at(1)) : undefined;
    const error = message === undefined ? args.at(1) : where(args.thread, level) + message;
    return raise(args.thread, error);
  },
  pcall(args) {
    const callee = args.any(1);
    return report(protect(args.thread, () => call(args.thread, callee, args.values.slice(1))));
  },
  xpcall(args) {
    const handler = isCallable(args.any(2)) ? args.at(2) : brokenHandler;
    return report(protect(args.thread, () => call(args.thread, args.at(1), []), handler));
  },

  getmetatable(args) {
    const metatable = metatableOf(args.thread, args.any(1));
    return metatable?.get("__metatable") ?? metatable;
  },
  setmetatable(args) {
    const table = args.table(1);
    const metatable = args.at(2);
    if (args.values.length < 2 || !(metatable === undefined || metatable instanceof Table)) {
      throw new ArgumentError(2, "nil or table expected");
    }
    if (table.metatable?.get("__metatable") !== undefined) {
      args.fail("cannot change a protected metatable");
    }
    table.metatable = metatable ?? null;
    return table;
  },
  newproxy(args) {
    const model = args.at(1);
    const proxy = new Userdata();
    if (model === true) proxy.metatable = new Table();
    else if (model instanceof Userdata && model.metatable) proxy.metatable = model.metatable;
    else if (isTruthy(model)) throw new ArgumentError(1, "boolean or proxy expected");
    return proxy;
  },

  getfenv(args) {
    const closure = chosenClosure(args, 1);
    return closure ? environmentOf(closure) : args.thread.globals;
  },
  setfenv(args) {
    const environment = args.table(2);
    const closure = chosenClosure(args);
    if (asNumber(args.at(1)) === 0) {
      args.thread.globals = environment;
      return [];
    }
    if (!closure) return args.fail("'setfenv' cannot change environment of given object");
    setEnvironment(closure, environment);
    return closure;
  },

  loadstring: (args) => loadChunk(args.thread, args.string(1), args.string(2, args.string(1))),
  load(args) {
    const name = args.string(2, "=(load)");
    const reader = args.callable(1);
    const source = protect(args.thread, () => [readChunk(args, reader)]);
    if (!source.ok) return [undefined, source.error];
    return loadChunk(args.thread, String(source.values[0]), name);
  },
});

export function createPrint(sink: (text: string) => void): Native {
  return native((args) => {
    const { thread } = args;
    const tostring = index(thread, thread.globals, "tostring");
    const parts = args.values.map(
      (value) =>
        asString(call(thread, tostring, [value])[0]) ??
        args.fail("'tostring' must return a string to 'print'"),
    );
    sink(decodeUtf8(parts.join("\t")));
    return [];
  });
}

const brokenHandler = native(() => "error in error handling");

function report(outcome: CallResult): Value[] {
  return outcome.ok ? [true, ...outcome.values] : [false, outcome.error];
}

function describe(value: Value): Bytes {
  if (typeof value !== "object" && typeof value !== "function") {
    return asString(value) ?? String(value ?? "nil");
  }
  const address = addresses.get(value) ?? (++lastAddress).toString(16).padStart(8, "0");
  addresses.set(value, address);
  return `${typeOf(value)}: 0x${address}`;
}

/** C's `strtoul`, in which a minus sign wraps around. */
function parseInBase(text: Bytes, base: number): number | undefined {
  const [, sign, word = ""] = /^[ \t-\r]*([+-]?)([\da-z]+)[ \t-\r]*$/i.exec(text) ?? [];
  const digits = base === 16 ? word.replace(/^0x/i, "") : word;
  if (digits === "" || [...digits].some((digit) => parseInt(digit, 36) >= base)) return undefined;
  const size = Math.min(parseInt(digits, base), 2 ** 64);
  return sign === "-" && size > 0 && size < 2 ** 64 ? 2 ** 64 - size : size;
}

/** The Lua function that argument 1 is, or names by its level. Undefined for a native one. */
function chosenClosure(args: Arguments, defaultLevel?: number): Closure | undefined {
  const chosen = args.at(1);
  if (isCallable(chosen)) return isClosure(chosen) ? chosen : undefined;
  const level = args.integer(1, defaultLevel);
  if (level < 0) throw new ArgumentError(1, "level must be non-negative");
  const frame = frameAt(args.thread, level);
  if (frame === undefined) throw new ArgumentError(1, "invalid level");
  if (frame === "tail call") args.fail(`no function environment for tail call at level ${level}`);
  return closureOf(frame);
}

function readChunk(args: Arguments, reader: Value): Bytes {
  let source = "";
  for (;;) {
    const [piece = ""] = call(args.thread, reader, []);
    if (piece === "") return source;
    source += asString(piece) ?? args.fail("reader function must return a string");
  }
}

function loadChunk(thread: Thread, source: Bytes, name: Bytes): Value[] {
  const chunk = compile(thread, source, name);
  return typeof chunk === "string" ? [undefined, chunk] : [chunk];
}
