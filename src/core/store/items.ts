// The table `items`, which holds every collection. Both databases have it.
import type { Item, ItemChange, ItemPage, ItemQuery } from "./store.ts";

export interface ItemRow {
  readonly key: string;
  readonly value: string;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what must be escaped
const UNSORTABLE = /[\0\x01\ud800-\uffff]/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: this is the escape
const ESCAPED = /\x01[01]|[\u{10000}-\u{127ff}]/gu;
const SHIFT = 0x10000 - 0xd800;
/** Sorts before, and after, every character of a stored key. */
const [LOWEST, HIGHEST] = ["\x01", "\u{10ffff}"];

/**
 * A key in a form that both databases can hold, and that they sort as JavaScript sorts the original.
 * They compare code points and it compares UTF-16 units, so each unit from the first surrogate up
 * becomes a code point of its own. NUL and U+0001 become U+0001 and a digit.
 */
export function storedKey(key: string): string {
  return key.replace(UNSORTABLE, (unit) => {
    const code = unit.charCodeAt(0);
    return code <= 1 ? `\x01${code}` : String.fromCodePoint(code + SHIFT);
  });
}

export function itemOf({ key, value }: ItemRow): Item {
  const original = key.replace(ESCAPED, (found) => {
    const code = found.codePointAt(0) ?? 0;
    return String.fromCharCode(code === 1 ? Number(found[1]) : code - SHIFT);
  });
  return { key: original, value };
}

export function itemRow({ collection, key, value }: ItemChange): ItemChange {
  return { collection, key: storedKey(key), value };
}

/** The stored keys that a query covers: from `low`, up to and not including `high`. */
export function boundsOf({ prefix, after, reverse }: ItemQuery): { low: string; high: string } {
  const [low, high] = [storedKey(prefix), storedKey(prefix) + HIGHEST];
  if (after === undefined) return { low, high };
  if (!reverse) return { low: after < prefix ? low : storedKey(after) + LOWEST, high };
  return { low, high: after < prefix || after.startsWith(prefix) ? storedKey(after) : high };
}

/** Takes from `items` until it has `limit` of them, or their values have reached `maxBytes`. */
export function firstPage(
  items: Iterable<Item>,
  { limit, maxBytes }: Pick<ItemQuery, "limit" | "maxBytes">,
): ItemPage {
  const taken: Item[] = [];
  let bytes = 0;
  for (const item of items) {
    bytes += Buffer.byteLength(item.value);
    if (taken.push(item) >= limit || bytes >= maxBytes) return { items: taken, next: item.key };
  }
  return { items: taken, next: undefined };
}
