// The parts of the debug library that only describe the plugin's own code and values.
import { ArgumentError } from "../errors.ts";
import type { Closure, Thread } from "../vm/fengari-types.ts";
import {
  closureOf,
  type Frame,
  frameAt,
  lineOf,
  nameOf,
  shortSource,
  traceback,
} from "../vm/frames.ts";
import { type Arguments, natives } from "../vm/native.ts";
import { Table } from "../vm/table.ts";
import {
  asNumber,
  asString,
  isCallable,
  isClosure,
  isThread,
  metatableOf,
  type Value,
} from "../vm/values.ts";

export const debugFunctions = natives({
  getmetatable: (args) => metatableOf(args.thread, args.any(1)),
  traceback(args) {
    const [thread, first] = subject(args);
    const level = asNumber(args.at(first + 1)) ?? (thread === args.thread ? 1 : 0);
    const stack = traceback(thread, Math.max(level, 0));
    if (args.values.length < first) return stack;
    const message = asString(args.at(first));
    return message === undefined ? args.at(first) : `${message}\n${stack}`;
  },
  getinfo(args) {
    const [thread, first] = subject(args);
    const target = args.at(first);
    if (!isCallable(target) && asNumber(target) === undefined) {
      throw new ArgumentError(first, "function or level expected");
    }
    const frame = isCallable(target) ? undefined : frameAt(thread, args.integer(first));
    if (!isCallable(target) && !frame) return undefined;
    const closure = isClosure(target) ? target : closureOf(frame);
    const { name, kind } = frame ? nameOf(thread, frame) : { kind: "" };
    const groups: Record<string, Record<string, Value>> = {
      S: sourceFields(closure, frame),
      l: { currentline: lineOf(frame) },
      n: { name, namewhat: kind },
      u: { nups: closure ? closure.upvals.length - 1 : 0 },
      f: { func: isCallable(target) ? target : closure },
      L: {},
    };
    const chosen = [...args.string(first + 1, "flnSu")].map((letter) => groups[letter]);
    if (chosen.includes(undefined)) throw new ArgumentError(first + 1, "invalid option");
    return Table.record(Object.assign({}, ...new Set(chosen)));
  },
});

/** The optional leading coroutine, and the position of the argument after it. */
function subject(args: Arguments): [Thread, number] {
  const first = args.at(1);
  return isThread(first) ? [first, 2] : [args.thread, 1];
}

function sourceFields(closure?: Closure, frame?: Frame): Record<string, Value> {
  const [otherSource, otherKind] = frame === "tail call" ? ["=(tail call)", "tail"] : ["=[C]", "C"];
  const code = closure?.p;
  const source = code?.source.bytes ?? otherSource;
  return {
    source,
    short_src: shortSource(source),
    what: code ? (code.linedefined ? "Lua" : "main") : otherKind,
    linedefined: code?.linedefined ?? -1,
    lastlinedefined: code?.lastlinedefined ?? -1,
  };
}
