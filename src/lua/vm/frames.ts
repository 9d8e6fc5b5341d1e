// The call stack, as error messages and the debug library describe it.
import { ldebug, lstate } from "./fengari.ts";
import type { CallInfo, CallName, Closure, Thread } from "./fengari-types.ts";
import { type Bytes, fromArray } from "./lua-string.ts";

/** Lua 5.1 counts a caller that a tail call replaced as a level of the stack. */
export type Frame = CallInfo | "tail call";

const TRACEBACK_HEAD = 11;
const TRACEBACK_TAIL = 10;

/** From the running function, which is level 0, outwards. */
function* framesOf(thread: Thread): Generator<Frame> {
  for (let call = thread.ci; call.previous; call = call.previous) {
    yield call;
    if (call.callstatus & lstate.CIST_TAIL) yield "tail call";
  }
}

export function frameAt(thread: Thread, level: number): Frame | undefined {
  let remaining = level;
  for (const frame of framesOf(thread)) if (remaining-- === 0) return frame;
  return undefined;
}

export function closureOf(frame: Frame | undefined): Closure | undefined {
  const isLua = typeof frame === "object" && frame.callstatus & lstate.CIST_LUA;
  return isLua ? (frame.func.value as Closure) : undefined;
}

export function lineOf(frame: Frame | undefined): number {
  if (typeof frame !== "object") return -1;
  return closureOf(frame)?.p.lineinfo[frame.l_savedpc - 1] ?? -1;
}

/** What the caller called this function, and whether as a global, a method and so on. */
export function nameOf(thread: Thread, frame: Frame): { name?: Bytes; kind: string } {
  if (frame === "tail call") return { kind: "" };
  const info: CallName = { i_ci: frame };
  ldebug.lua_getinfo(thread, "n", info);
  const kind = info.namewhat ? fromArray(info.namewhat) : "";
  if (kind === "for iterator") return { name: "(for generator)", kind: "local" };
  return info.name && kind !== "metamethod" ? { name: fromArray(info.name), kind } : { kind: "" };
}

/** A chunk's name as messages show it, in about `room` bytes. */
export function shortSource(source: Bytes, room = 60): Bytes {
  if (source.startsWith("=")) return source.slice(1, room);
  if (source.startsWith("@")) {
    return source.length - 1 > room - 8 ? `...${source.slice(8 - room)}` : source.slice(1);
  }
  const [start = ""] = source.slice(0, room - 17).split(/[\n\r]/);
  return `[string "${start}${start === source ? "" : "..."}"]`;
}

/** `main.lua:12: `, or nothing if that level is not running Lua. */
export function where(thread: Thread, level: number): Bytes {
  const frame = frameAt(thread, level);
  const closure = closureOf(frame);
  return closure ? `${shortSource(closure.p.source.bytes)}:${lineOf(frame)}: ` : "";
}

export function traceback(thread: Thread, level: number): Bytes {
  const frames: (Frame | "...")[] = [...framesOf(thread)].slice(level);
  const hidden = frames.length - TRACEBACK_HEAD - TRACEBACK_TAIL;
  if (hidden > 1) frames.splice(TRACEBACK_HEAD, hidden, "...");
  const lines = frames.map((frame) => (frame === "..." ? frame : describe(thread, frame)));
  return ["stack traceback:", ...lines].join("\n\t");
}

function describe(thread: Thread, frame: Frame): Bytes {
  if (frame === "tail call") return "(tail call): ?";
  const { name } = nameOf(thread, frame);
  const code = closureOf(frame)?.p;
  if (!code) return name ? `[C]: in function '${name}'` : "[C]: ?";
  const file = shortSource(code.source.bytes);
  const unnamed = code.linedefined ? `function <${file}:${code.linedefined}>` : "main chunk";
  return `${file}:${lineOf(frame)}: in ${name ? `function '${name}'` : unnamed}`;
}
