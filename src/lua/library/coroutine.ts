import { ArgumentError } from "../errors.ts";
import { type CallResult, popFrom, push, raise } from "../vm/calls.ts";
import { ldo, lstate } from "../vm/fengari.ts";
import type { Thread } from "../vm/fengari-types.ts";
import { type Arguments, native, natives } from "../vm/native.ts";
import { asString, isClosure, isThread, unbox, type Value } from "../vm/values.ts";

const OK = 0;
const YIELDED = 1;
const MAX_NESTED_CALLS = 200;

export const coroutineFunctions = natives({
  create,
  status: (args) => statusOf(coroutineArgument(args), args.thread),
  running: ({ thread }) => (thread === thread.l_G.mainthread ? undefined : thread),
  resume(args) {
    const outcome = resume(coroutineArgument(args), args.thread, args.values.slice(1));
    return outcome.ok ? [true, ...outcome.values] : [false, outcome.error];
  },
  wrap(outer) {
    const coroutine = create(outer);
    return native((args) => {
      const outcome = resume(coroutine, args.thread, args.values);
      if (outcome.ok) return outcome.values;
      const message = asString(outcome.error);
      return message === undefined ? raise(args.thread, outcome.error) : args.fail(message);
    });
  },
  yield({ thread, values }) {
    if (thread.nCcalls !== thread.yieldDepth) {
      raise(thread, "attempt to yield across metamethod/C-call boundary");
    }
    return ldo.lua_yieldk(thread, values.length, 0, null);
  },
});

function create(args: Arguments): Thread {
  if (!isClosure(args.at(1))) throw new ArgumentError(1, "Lua function expected");
  // Fengari leaves the new thread on its maker's stack, which this call's return clears.
  const coroutine = lstate.lua_newthread(args.thread);
  coroutine.globals = args.thread.globals;
  push(coroutine, [args.at(1)]);
  return coroutine;
}

function coroutineArgument(args: Arguments): Thread {
  const value = args.at(1);
  if (!isThread(value)) throw new ArgumentError(1, "coroutine expected");
  return value;
}

function statusOf(coroutine: Thread, running: Thread): string {
  if (coroutine === running) return "running";
  if (coroutine.status !== OK) return coroutine.status === YIELDED ? "suspended" : "dead";
  if (coroutine.ci.previous) return "normal";
  return coroutine.top > 1 ? "suspended" : "dead";
}

function resume(coroutine: Thread, from: Thread, args: Value[]): CallResult {
  const before = statusOf(coroutine, from);
  if (before !== "suspended") return { ok: false, error: `cannot resume ${before} coroutine` };
  coroutine.yieldDepth = from.nCcalls + 1;
  if (coroutine.yieldDepth >= MAX_NESTED_CALLS) return { ok: false, error: "C stack overflow" };
  push(coroutine, args);
  let status: number;
  from.l_G.running = coroutine;
  try {
    status = ldo.lua_resume(coroutine, from, args.length);
  } finally {
    from.l_G.running = from;
  }
  if (status <= YIELDED) return { ok: true, values: popFrom(coroutine, coroutine.ci.funcOff + 1) };
  // When the engine itself fails, Fengari leaves no error and does not end the coroutine.
  const hasError = coroutine.status === status;
  coroutine.status = status;
  const error = hasError ? unbox(coroutine.stack[coroutine.top - 1]) : "not enough memory";
  return { ok: false, error };
}
