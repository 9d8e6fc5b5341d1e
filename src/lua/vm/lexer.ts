import type { Bytes } from "./lua-string.ts";
import { parseNumber } from "./numbers.ts";

export interface Token {
  /** A keyword, a symbol, `<name>`, `<string>`, `<number>`, `<eof>` or `<error>`. */
  kind: string;
  /** How an error message shows it. */
  text: Bytes;
  /** The line on which it ends. */
  line: number;
  /** The name, string or number, or what the error is. */
  value?: Bytes | number;
}

type Lexeme = Omit<Token, "line">;

const KEYWORDS = new Set(
  `and break do else elseif end false for function if in local nil not or repeat return then true
  until while`.split(/\s+/),
);
const ESCAPES: Record<string, string> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

const LOOKALIKES: readonly [RegExp, string][] = [
  [/\p{Default_Ignorable_Code_Point}/u, "an invisible character: delete it"],
  [/\s/, "not a plain space: type it again"],
  [/[‘’“”„]/, "a curly quote: type a straight one"],
  [/[–—−]/, "a dash: type - or --"],
];

/** Splits Lua 5.1 into tokens. The last is `<eof>`, or `<error>` for the parser to report in turn. */
export function tokenize(chunk: Bytes): Token[] {
  const source = chunk.replace(/\r\n?|\n\r?/g, "\n");
  const tokens: Token[] = [];
  let at = 0;
  let line = 1;

  function take(pattern: RegExp): Bytes {
    pattern.lastIndex = at;
    return advance(pattern.test(source) ? pattern.lastIndex : at);
  }

  function advance(to: number): Bytes {
    const start = at;
    for (; at < to; at++) if (source[at] === "\n") line++;
    return source.slice(start, to);
  }

  function longBracket(opening: Bytes, what: string): Lexeme {
    const closing = opening.replaceAll("[", "]");
    const end = source.indexOf(closing, at);
    const body = advance(end < 0 ? source.length : end);
    if (end < 0) return error(`unfinished long ${what}`, "<eof>");
    at += closing.length;
    return { kind: "<string>", text: opening + body + closing, value: body.replace(/^\n/, "") };
  }

  function quoted(quote: Bytes): Lexeme {
    let value = "";
    for (;;) {
      value += take(quote === '"' ? /[^"\\\n]+/y : /[^'\\\n]+/y);
      if (source[at] === "\n") return error("unfinished string", quote + value);
      const stop = take(/./y);
      if (stop === "") return error("unfinished string", "<eof>");
      if (stop === quote) return { kind: "<string>", text: quote + value + quote, value };
      const code = take(/\d{1,3}/y);
      if (Number(code) > 255) return error("escape sequence too large", quote + value);
      const letter = code ? "" : take(/./sy);
      value += code ? String.fromCharCode(Number(code)) : (ESCAPES[letter] ?? letter);
    }
  }

  /** Undefined for a comment. */
  function read(): Lexeme | undefined {
    const word = take(/[A-Za-z_]\w*/y);
    if (word) return { kind: KEYWORDS.has(word) ? word : "<name>", text: word, value: word };
    const numeral = take(/\.?\d[\d.]*(?:[eE][+-]?)?\w*/y);
    if (numeral) {
      const value = parseNumber(numeral);
      if (value === undefined) return error("malformed number", numeral);
      return { kind: "<number>", text: numeral, value };
    }
    if (take(/--/y)) {
      const opening = take(/\[=*\[/y);
      if (!opening) take(/[^\n]*/y);
      const comment = opening ? longBracket(opening, "comment") : undefined;
      return comment?.kind === "<error>" ? comment : undefined;
    }
    const foreign = take(/[\xc2-\xf4][\x80-\xbf]{1,3}/y);
    if (foreign) return error(describeForeign(foreign), foreign);
    const symbol = take(/\[=*\[|\[=+|[=~<>]=|\.{1,3}|./sy);
    if (symbol === '"' || symbol === "'") return quoted(symbol);
    if (/^\[=*\[/.test(symbol)) return longBracket(symbol, "string");
    if (symbol.startsWith("[=")) return error("invalid long string delimiter", symbol);
    if (symbol === "") return { kind: "<eof>", text: "<eof>" };
    const isControl = symbol < " " || symbol === "\x7f";
    return { kind: symbol, text: isControl ? `char(${symbol.charCodeAt(0)})` : symbol };
  }

  for (;;) {
    take(/[ \t-\r]+/y);
    const lexeme = read();
    if (lexeme) tokens.push({ kind: lexeme.kind, text: lexeme.text, value: lexeme.value, line });
    if (lexeme?.kind === "<eof>" || lexeme?.kind === "<error>") return tokens;
  }
}

/** Lua itself shows one byte of such a character. Most come from a web page, and look like ASCII. */
function describeForeign(utf8: Bytes): string {
  const character = Buffer.from(utf8, "latin1").toString();
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const [, fix = "only strings and comments can have it"] =
    LOOKALIKES.find(([pattern]) => pattern.test(character)) ?? [];
  return `unexpected symbol U+${code} (${fix})`;
}

function error(problem: string, near: Bytes): Lexeme {
  return { kind: "<error>", text: near, value: problem };
}
