import { findText } from "../../protocol/find-text.ts";
import { ArgumentError } from "../errors.ts";
import { call, index } from "../vm/calls.ts";
import { type Bytes, fromArray, toArray } from "../vm/lua-string.ts";
import { type Arguments, MAX_RESULTS, native, natives } from "../vm/native.ts";
import { Table } from "../vm/table.ts";
import { asString, isCallable, isTruthy, typeOf, type Value } from "../vm/values.ts";
import { format } from "./format.ts";
import { type Match, Matcher } from "./pattern.ts";

/** About the longest string that V8 can hold. */
const MAX_LENGTH = 500_000_000;

const functions = natives({
  format,
  gsub,
  len: (args) => args.string(1).length,
  lower: (args) => args.string(1).replace(/[A-Z]+/g, (letters) => letters.toLowerCase()),
  upper: (args) => args.string(1).replace(/[a-z]+/g, (letters) => letters.toUpperCase()),
  reverse: (args) => fromArray(toArray(args.string(1)).reverse()),
  sub: (args) => substring(args.string(1), args.integer(2), args.integer(3, -1)),
  rep(args) {
    const [text, count] = [args.string(1), args.integer(2)];
    if (text === "" || count <= 0) return "";
    return text.length * count < MAX_LENGTH ? text.repeat(count) : args.fail("not enough memory");
  },
  byte(args) {
    const [text, first] = [args.string(1), args.integer(2, 1)];
    const slice = substring(text, first, args.integer(3, first));
    if (slice.length > MAX_RESULTS) args.fail("stack overflow (string slice too long)");
    return [...slice].map((byte) => byte.charCodeAt(0));
  },
  char(args) {
    const bytes = args.values.map((_, i) => {
      const code = args.integer(i + 1);
      if (code < 0 || code > 255) throw new ArgumentError(i + 1, "invalid value");
      return String.fromCharCode(code);
    });
    return bytes.join("");
  },
  find(args) {
    const [text, pattern, from] = searchArguments(args);
    if (isTruthy(args.at(4)) || !/^[^\0]*?[$%(*+\-.?[^]/.test(pattern)) {
      const start = findText(text, pattern, from);
      return start < 0 ? undefined : [start + 1, start + pattern.length];
    }
    const match = new Matcher(text, pattern).find(from);
    if (!match) return undefined;
    return [match.start + 1, match.end, ...match.captures.map((_, i) => captureAt(text, match, i))];
  },
  match(args) {
    const [text, pattern, from] = searchArguments(args);
    const match = new Matcher(text, pattern).find(from);
    return match && capturesOf(text, match);
  },
  gmatch(args) {
    const text = args.string(1);
    const matcher = new Matcher(text, args.string(2), false);
    let from = 0;
    return native(() => {
      const match = matcher.find(from);
      if (!match) return [];
      from = resumeAfter(match);
      return capturesOf(text, match);
    });
  },
});

export const stringFunctions = { ...functions, gfind: functions.gmatch };

/** Counts from 1, or back from -1. */
function absolute(position: number, text: Bytes): number {
  return Math.max(position < 0 ? text.length + position + 1 : position, 0);
}

function substring(text: Bytes, first: number, last: number): Bytes {
  return text.slice(Math.max(absolute(first, text) - 1, 0), absolute(last, text));
}

function searchArguments(args: Arguments): [text: Bytes, pattern: Bytes, from: number] {
  const [text, pattern] = [args.string(1), args.string(2)];
  const from = absolute(args.integer(3, 1), text) - 1;
  return [text, pattern, Math.min(Math.max(from, 0), text.length)];
}

/** A pattern without captures has the whole match as its first. */
function captureAt(text: Bytes, { start, end, captures }: Match, i: number): Bytes | number {
  if (i === 0 && captures.length === 0) return text.slice(start, end);
  if (i >= captures.length) throw new Error("invalid capture index");
  const capture = captures[i];
  if (capture === undefined) throw new Error("unfinished capture");
  return capture;
}

function capturesOf(text: Bytes, match: Match): Value[] {
  if (match.captures.length === 0) return [captureAt(text, match, 0)];
  return match.captures.map((_, i) => captureAt(text, match, i));
}

function resumeAfter({ start, end }: Match): number {
  return end > start ? end : end + 1;
}

function gsub(args: Arguments): Value[] {
  const text = args.string(1);
  const matcher = new Matcher(text, args.string(2));
  const most = Math.min(args.integer(4, Infinity), matcher.isAnchored ? 1 : Infinity);
  const replace = replacer(args, text);
  const parts: Bytes[] = [];
  let [count, from, copied] = [0, 0, 0];
  for (; count < most; count++) {
    const match = matcher.find(from);
    if (!match) break;
    const value = replace(match);
    const replacement = isTruthy(value) ? asString(value) : text.slice(match.start, match.end);
    if (replacement === undefined) args.fail(`invalid replacement value (a ${typeOf(value)})`);
    parts.push(text.slice(copied, match.start) + replacement);
    copied = match.end;
    from = resumeAfter(match);
  }
  return [parts.join("") + text.slice(copied), count];
}

function replacer(args: Arguments, text: Bytes): (match: Match) => Value {
  const { thread } = args;
  const how = args.at(3);
  if (isCallable(how)) return (match) => call(thread, how, capturesOf(text, match))[0];
  if (how instanceof Table) return (match) => index(thread, how, captureAt(text, match, 0));
  const template = asString(how);
  if (template === undefined) throw new ArgumentError(3, "string/function/table expected");
  if (!template.includes("%")) return () => template;
  return (match) =>
    template.replace(/%(.?)/gs, (_, escaped: string) => {
      if (escaped === "0") return text.slice(match.start, match.end);
      if (!/\d/.test(escaped)) return escaped || "\0";
      return String(captureAt(text, match, Number(escaped) - 1));
    });
}
