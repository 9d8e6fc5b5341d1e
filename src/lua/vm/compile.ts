// Feeds Fengari's parser from our Lua 5.1 lexer. There is no path from here to its bytecode loader.
import { ldo, llex, lparser } from "./fengari.ts";
import type { Closure, LexState, Prototype, Thread } from "./fengari-types.ts";
import { shortSource } from "./frames.ts";
import { declareImplicitArg, PACK_ARGUMENTS } from "./implicit-arg.ts";
import { type Token, tokenize } from "./lexer.ts";
import { type Bytes, fromArray, LuaString, toArray } from "./lua-string.ts";
import { native } from "./native.ts";
import { redirectPowers } from "./power.ts";
import { Table } from "./table.ts";
import { ConstantIndex } from "./thread.ts";
import { box, unbox } from "./values.ts";

interface Input {
  tokens: Token[];
  at: number;
  /** The parser shares a constant only between identical objects. */
  strings: Map<Bytes, LuaString>;
}

class ParseFailure extends Error {}

/** The upvalue through which a function reaches its globals. In 5.1, `_ENV` is an ordinary name. */
const ENVIRONMENT = new LuaString("(environment)");

/** In the order of Fengari's token numbers. The blanks are tokens that only 5.3 has. */
const KINDS = `and break do else elseif end false for function _ if in local nil not or repeat
  return then true until while _ .. ... == >= <= ~= _ _ _ <eof> <number> _ <name> <string>`;
const CODES = new Map([
  ...KINDS.split(/\s+/).map((kind, i) => [kind, 257 + i] as const),
  ...[..."+-*/%^#<>=(){}[];:,."].map((symbol) => [symbol, symbol.charCodeAt(0)] as const),
]);
const UNKNOWN_SYMBOL = 1;

/** The chunk as a function, or its syntax error. `name` is `@file`, `=label` or the source. */
export function compile(thread: Thread, source: Bytes, name: Bytes): Closure | Bytes {
  const input: Input = { tokens: declareImplicitArg(tokenize(source)), at: -1, strings: new Map() };
  const { top, nCcalls } = thread;
  try {
    const closure = lparser.luaY_parser(thread, input, null, new lparser.Dyndata(), toArray(name));
    finish(closure.p, 0);
    setEnvironment(closure, thread.globals);
    return closure;
  } catch (error) {
    if (error instanceof ParseFailure) return error.message;
    throw error;
  } finally {
    ldo.adjust_top(thread, top);
    thread.nCcalls = nCcalls;
  }
}

/** Like `compile`, but skips a shebang line. */
export function compileFile(thread: Thread, source: Bytes, path: Bytes): Closure | Bytes {
  return compile(thread, source.replace(/^#.*/, ""), `@${path}`);
}

export function environmentOf(closure: Closure): Table {
  return unbox(closure.upvals[environmentIndex(closure.p)]) as Table;
}

/** Gives the closure a new upvalue, so that those which shared the old one are not affected. */
export function setEnvironment(closure: Closure, environment: Table): void {
  closure.upvals[environmentIndex(closure.p)] = box(environment);
}

function environmentIndex(code: Prototype): number {
  return code.upvalues.findIndex(({ name }) => name === ENVIRONMENT);
}

const packArguments = native(({ values }) => {
  const table = Table.list(values);
  table.set("n", values.length);
  return table;
});

/** Gives every function an environment, even one that names no global, and links `arg` and `^`. */
function finish(code: Prototype, outerEnvironment: number): void {
  if (environmentIndex(code) < 0) {
    code.upvalues.push({ name: ENVIRONMENT, instack: false, idx: outerEnvironment });
  }
  code.k = code.k.map((slot) => (unbox(slot) === PACK_ARGUMENTS ? box(packArguments) : slot));
  redirectPowers(code);
  for (const inner of code.p) finish(inner, environmentIndex(code));
}

/** Throws the parser's complaint, in the words of Lua 5.1. */
function fail({ source, linenumber, z }: LexState<Input>, problem: Bytes): never {
  const failure = (line: number, text: Bytes): Error =>
    new ParseFailure(`${shortSource(source.bytes, 80)}:${line}: ${text}`);
  if (problem.startsWith("too many JS levels")) {
    throw failure(linenumber, "chunk has too many syntax levels");
  }
  const breakLine = Number(/^<break> at line (\d+)/.exec(problem)?.[1]);
  if (breakLine) {
    const at = z.tokens.findIndex(({ kind, line }) => kind === "break" && line === breakLine);
    throw failure(breakLine, `no loop to break near '${z.tokens[at + 1]?.text}'`);
  }
  const near = z.tokens[z.at]?.text;
  const isLoneExpression = problem === "syntax error" && near !== "=" && near !== ",";
  throw failure(linenumber, `${isLoneExpression ? "'=' expected" : problem} near '${near}'`);
}

function intern({ z }: LexState<Input>, bytes: Bytes): LuaString {
  const string = z.strings.get(bytes) ?? new LuaString(bytes);
  z.strings.set(bytes, string);
  return string;
}

function codeOf(token: Token | undefined): number {
  return CODES.get(token?.kind ?? "<eof>") ?? UNKNOWN_SYMBOL;
}

Object.assign(llex, {
  LUA_ENV: ENVIRONMENT.getstr(),
  luaX_setinput(L: Thread, state: LexState<Input>, z: Input, source: LuaString): void {
    const start = { linenumber: 1, lastline: 1, envn: ENVIRONMENT, h: new ConstantIndex() };
    Object.assign(state, { L, z, source }, start);
  },
  luaX_next(state: LexState<Input>): void {
    const token = state.z.tokens[++state.z.at];
    const value = token?.value;
    state.lastline = state.linenumber;
    state.linenumber = token?.line ?? state.linenumber;
    if (token?.kind === "<error>") fail(state, String(value));
    state.t.token = codeOf(token);
    if (typeof value === "number") state.t.seminfo.r = value;
    if (typeof value === "string") state.t.seminfo.ts = intern(state, value);
  },
  luaX_lookahead: ({ z }: LexState<Input>) => codeOf(z.tokens[z.at + 1]),
  luaX_newstring: (state: LexState<Input>, text: Uint8Array) => intern(state, fromArray(text)),
  luaX_token2str: (_: unknown, code: number) =>
    toArray(`'${[...CODES].find((entry) => entry[1] === code)?.[0]}'`),
  luaX_syntaxerror: (state: LexState<Input>, text: Uint8Array) => fail(state, fromArray(text)),
  isreserved: () => true,
});
