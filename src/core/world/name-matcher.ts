// The one rule for whether what was typed is a name. `match.ts` says where to look.
import { splitOrdinal, unquote } from "../../protocol/arguments.ts";
import { nearestAscii, transliterate } from "../../protocol/transliterate.ts";
import { nameKey } from "./names.ts";

/** Longer text is nobody's name, even with quotes, an ordinal and its holders before it. */
export const MAX_TYPED_NAME_LENGTH = 500;
const ARTICLE = /^(?:the|an?|my)\s+/i;

/** Anything with a name. It must not change, since its keys are worked out once. */
export interface Named {
  readonly name: string;
  readonly aliases?: readonly string[];
}

/** How well typed text fits a name. Lower is better. */
export const FIT = {
  /** The name or an alias, apart from case and spacing. */
  exact: 0,
  /** The same, apart from accents and the shape of quotes and dashes. */
  plain: 1,
  /** The same as an ASCII client shows it, with `?` for what it cannot. */
  shown: 2,
  start: 3,
  startOfWord: 4,
  none: 5,
} as const;

export type Fit = (typeof FIT)[keyof typeof FIT];

/** Each list has the name first, and then the aliases. */
type Keys = Record<"exact" | "plain" | "shown", readonly string[]>;

const keysByNamed = new WeakMap<Named, Keys>();

/** Like `nameKey`, and accents and the shape of quotes and dashes do not count either. */
export function plainKey(name: string): string {
  return nameKey(name.length > MAX_TYPED_NAME_LENGTH ? name : nearestAscii(name));
}

/** The key of a name as an ASCII client shows it. */
export function shownKey(name: string): string {
  return nameKey(transliterate(name, "ascii"));
}

/** Compiles typed text, taken literally, into a measure of how well it fits each name. */
export function fitOf(typed: string): (named: Named) => Fit {
  const plain = typed.length > MAX_TYPED_NAME_LENGTH ? "" : plainKey(typed);
  if (plain === "") return () => FIT.none;
  const exact = nameKey(typed);
  const word = ` ${plain}`;
  return (named) => {
    const keys = keysOf(named);
    if (keys.exact.includes(exact)) return FIT.exact;
    if (keys.plain.includes(plain)) return FIT.plain;
    if (keys.shown.includes(plain)) return FIT.shown;
    if (keys.plain[0]?.startsWith(plain)) return FIT.start;
    return keys.plain[0]?.includes(word) ? FIT.startOfWord : FIT.none;
  };
}

/**
 * Those that fit best, in their given order. The text is taken literally first, so that `2nd Street`
 * can be a name. Then it is read without its quotes, with an ordinal, and without `the` or `my`.
 * `worstFor` gives the worst fit that will do for a candidate.
 */
export function bestFits<T extends Named>(
  candidates: readonly T[],
  typed: string,
  worstFor: (candidate: T) => Fit = () => FIT.startOfWord,
): T[] {
  if (candidates.length === 0 || typed.length > MAX_TYPED_NAME_LENGTH) return [];
  const ranked = (name: string): T[][] => {
    const literal = byFit(candidates, name, worstFor);
    const bare = literal.length > 0 ? name : unquote(name);
    return bare === name ? literal : byFit(candidates, bare, worstFor);
  };
  const read = (text: string): T[] | undefined => {
    const [best] = ranked(text);
    if (best) return best;
    const [place, name] = splitOrdinal(text) ?? [];
    return place && name
      ? ranked(name)
          .flat()
          .slice(place - 1, place)
      : undefined;
  };
  const text = typed.trim();
  return read(text) ?? (ARTICLE.test(text) ? read(text.replace(ARTICLE, "")) : undefined) ?? [];
}

/** One group for each fit that some candidate has, the best first. */
function byFit<T extends Named>(
  candidates: readonly T[],
  typed: string,
  worstFor: (candidate: T) => Fit,
): T[][] {
  const fit = fitOf(typed);
  const groups: T[][] = [];
  for (const candidate of candidates) {
    const found = fit(candidate);
    if (found > worstFor(candidate)) continue;
    groups[found] ??= [];
    groups[found].push(candidate);
  }
  return groups.filter(Boolean);
}

function keysOf(named: Named): Keys {
  let keys = keysByNamed.get(named);
  if (!keys) {
    const names = [named.name, ...(named.aliases ?? [])];
    const exact = names.map(nameKey);
    const isAscii = names.every((name) => /^[ -~]*$/.test(name));
    keys = isAscii
      ? { exact, plain: exact, shown: exact }
      : { exact, plain: names.map(plainKey), shown: names.map(shownKey) };
    keysByNamed.set(named, keys);
  }
  return keys;
}
