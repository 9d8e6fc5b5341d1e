export type Key = string | number;

/** Rows by key. Most keys have one row, which is kept bare to save a Set. */
export class Lookup<T extends object> {
  readonly #keyOf: (row: T) => Key | undefined;
  readonly #rows = new Map<Key, T | Set<T>>();

  constructor(keyOf: (row: T) => Key | undefined) {
    this.#keyOf = keyOf;
  }

  /** A new index by the same key. */
  forRows(rows: Iterable<T | undefined>): Lookup<T> {
    const lookup = new Lookup(this.#keyOf);
    for (const row of rows) lookup.replace(undefined, row);
    return lookup;
  }

  get(key: Key): T[] {
    const found = this.#rows.get(key);
    if (found instanceof Set) return [...found];
    return found ? [found] : [];
  }

  count(key: Key): number {
    const found = this.#rows.get(key);
    return found instanceof Set ? found.size : Number(found !== undefined);
  }

  /** A key that stays is never deleted and set again, which takes V8 longer the larger a Map is. */
  replace(before: T | undefined, after: T | undefined): void {
    if (before === after) return;
    const oldKey = before && this.#keyOf(before);
    const newKey = after && this.#keyOf(after);
    if (after && newKey !== undefined) {
      const found = this.#rows.get(newKey);
      if (found instanceof Set) found.add(after);
      else this.#rows.set(newKey, found && found !== before ? new Set([found, after]) : after);
    }
    if (before && oldKey !== undefined) {
      const found = this.#rows.get(oldKey);
      if (found instanceof Set && found.size > 1) found.delete(before);
      else if (found !== after) this.#rows.delete(oldKey);
    }
  }
}
