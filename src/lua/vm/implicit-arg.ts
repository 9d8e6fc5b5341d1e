// In Lua 5.1 a vararg function has a local `arg`: its extra arguments, or nil if it uses `...`.
import { type Token, tokenize } from "./lexer.ts";

/** Stands for the function that builds `arg`. No Lua string can equal it, as it is not bytes. */
export const PACK_ARGUMENTS = "\u0100";

const OPENS_BLOCK = new Set(["function", "do", "if"]);
const PACKED = tokenize('local arg = ("")(...);').slice(0, -1);
const UNSET = tokenize("local arg;").slice(0, -1);

/** Declares `arg` at the top of each vararg function, in chunks that mention it. */
export function declareImplicitArg(tokens: Token[]): Token[] {
  if (!tokens.some(({ kind, text }) => kind === "<name>" && text === "arg")) return tokens;
  const declarations = new Map<Token, Token[]>();
  /** For each open block, the function that it is in. */
  const blocks: { inBody: boolean; varargsEnd?: Token }[] = [];
  for (const [i, token] of tokens.entries()) {
    const current = blocks.at(-1);
    if (token.kind === "function") blocks.push({ inBody: false });
    else if (current === undefined) continue;
    else if (OPENS_BLOCK.has(token.kind)) blocks.push(current);
    else if (token.kind === "end") blocks.pop();
    else if (token.kind === "..." && current.varargsEnd)
      declarations.set(current.varargsEnd, UNSET);
    else if (token.kind === ")" && !current.inBody) {
      current.inBody = true;
      if (tokens[i - 1]?.kind !== "...") continue;
      current.varargsEnd = token;
      declarations.set(token, PACKED);
    }
  }
  return tokens.flatMap((token) => [
    token,
    ...(declarations.get(token) ?? []).map((added) => ({
      ...added,
      line: token.line,
      value: added.kind === "<string>" ? PACK_ARGUMENTS : added.value,
    })),
  ]);
}
