import { firstPage } from "../store/items.ts";
import type { ItemPage, ItemQuery, Store } from "../store/store.ts";
import { type Held, HeldItems } from "./held-items.ts";
import type { Journal } from "./journal.ts";

/** In UTF-16 units. At four bytes each, a key fits in an entry of PostgreSQL's index. */
export const MAX_KEY_LENGTH = 512;
/** As JSON. */
export const MAX_VALUE_BYTES = 4 * 1024 * 1024;
const MAX_PAGE_ITEMS = 1000;
const MAX_PAGE_BYTES = 1024 * 1024;

export interface CollectionSpec<T> {
  /** What its items are stored under. Renaming it, or a field, takes a migration. */
  readonly name: string;
  /** Never set. It gives the spec the type of the values. */
  readonly valueType?: T;
}

/** Keys sort as JavaScript sorts strings, so a number in a key needs leading zeros. */
export interface KeyRange {
  readonly prefix?: string | undefined;
  /** Starts past this key, in the direction of reading. */
  readonly after?: string | undefined;
  readonly reverse?: boolean;
  /** From 1 to 1,000, which is the default. */
  readonly limit?: number;
}

export interface PageRequest extends KeyRange {
  /** A page ends with the item that brings its values to this size. Default, and at most: 1 MiB. */
  readonly maxBytes?: number;
}

export interface CollectionPage<T> {
  readonly items: { readonly key: string; readonly value: T }[];
  /** The `after` of the next page. Only its absence marks the end: a page may be short, or empty. */
  readonly next: string | undefined;
}

/**
 * JSON values by key, on disk. Writes join the current transaction. Reads are asynchronous, so a
 * command makes them in `prepare`, and they see every write so far, saved or not.
 */
export class Collection<T> {
  readonly #name: string;
  readonly #journal: Journal;
  readonly #store: Store;
  readonly #held = new HeldItems<T>();

  constructor({ name }: CollectionSpec<T>, journal: Journal, store: Store) {
    this.#name = name;
    this.#journal = journal;
    this.#store = store;
  }

  async get(key: string): Promise<T | undefined> {
    return (await this.getAll([key]))[0];
  }

  /** In the order of the keys. The caller bounds how much they come to. */
  getAll(keys: readonly string[]): Promise<(T | undefined)[]> {
    return this.#read(keys, (_, value) => value);
  }

  /**
   * Reads an item whose `value` then follows every write, for as long as the caller keeps it. Use
   * it to change an item: what `get` gave in `prepare` may be out of date by the time of `run`.
   */
  async hold(key: string): Promise<Held<T>> {
    return this.#held.find(key) ?? ((await this.holdAll([key]))[0] as Held<T>);
  }

  holdAll(keys: readonly string[]): Promise<Held<T>[]> {
    return this.#read(keys, (key, value) => this.#held.find(key) ?? this.#held.add(key, value));
  }

  async page(request: PageRequest = {}): Promise<CollectionPage<T>> {
    const { items, next } = await this.#scan(request, false);
    return { items: items.map(({ key, value }) => ({ key, value: this.#parse(value) })), next };
  }

  /** Reads no values. Fewer than `limit` means that there are no more. */
  async keys(range: KeyRange = {}): Promise<string[]> {
    const keys: string[] = [];
    const wanted = Math.min(range.limit ?? MAX_PAGE_ITEMS, MAX_PAGE_ITEMS);
    for (let { after } = range; ; ) {
      const { items, next } = await this.#scan({ ...range, after }, true);
      keys.push(...items.map(({ key }) => key));
      if (next === undefined || keys.length >= wanted) return keys.slice(0, wanted);
      after = next;
    }
  }

  /** Nobody may change `value` afterwards, since holders share it. */
  put(key: string, value: T): void {
    const json = JSON.stringify(value);
    if (key.length > MAX_KEY_LENGTH || Buffer.byteLength(json) > MAX_VALUE_BYTES) {
      throw new Error(
        `An item of the collection "${this.#name}" can have a key of ${MAX_KEY_LENGTH} characters and a value of ${MAX_VALUE_BYTES} bytes.`,
      );
    }
    this.#write(key, value, json);
  }

  delete(key: string): void {
    this.#write(key, undefined, null);
  }

  #write(key: string, value: T | undefined, json: string | null): void {
    const undo: (() => void)[] = [];
    // This comes first because it throws outside a transaction.
    this.#journal.onRollback(() => {
      for (const step of undo) step();
    });
    undo.push(this.#journal.items.write(this.#name, key, json), this.#held.update(key, value));
  }

  /** Nothing is written between finding the values and passing them to `use`. */
  async #read<R>(
    keys: readonly string[],
    use: (key: string, value: T | undefined) => R,
  ): Promise<R[]> {
    if (keys.length === 0) return [];
    const unsaved = this.#journal.items.watch(this.#name);
    const items = await this.#store.readItems(this.#name, keys);
    const layers = [new Map(items.map(({ key, value }) => [key, value])), ...unsaved()];
    return keys.map((key) => {
      const json = layers.findLast((layer) => layer.has(key))?.get(key);
      return use(key, typeof json === "string" ? this.#parse(json) : undefined);
    });
  }

  async #scan(request: PageRequest, keysOnly: boolean): Promise<ItemPage> {
    const { prefix = "", after, reverse = false } = request;
    const limit = Math.max(1, Math.min(request.limit ?? MAX_PAGE_ITEMS, MAX_PAGE_ITEMS));
    const maxBytes = Math.max(1, Math.min(request.maxBytes ?? MAX_PAGE_BYTES, MAX_PAGE_BYTES));
    const collection = this.#name;
    const query: ItemQuery = { collection, prefix, after, reverse, limit, maxBytes, keysOnly };
    const unsaved = this.#journal.items.watch(collection);
    const stored = await this.#store.scanItems(query);

    const precedes = (a: string, b: string): boolean => (reverse ? a > b : a < b);
    const isCovered = (key: string): boolean =>
      key.startsWith(prefix) &&
      (after === undefined || precedes(after, key)) &&
      (stored.next === undefined || !precedes(stored.next, key));
    const values = new Map(stored.items.map(({ key, value }) => [key, value]));
    for (const changes of unsaved()) {
      for (const [key, value] of changes) {
        if (value === null) values.delete(key);
        else if (isCovered(key)) values.set(key, keysOnly ? "" : value);
      }
    }
    const merged = Array.from(values, ([key, value]) => ({ key, value }));
    merged.sort((a, b) => (precedes(a.key, b.key) ? -1 : 1));
    const { items, next = stored.next } = firstPage(merged, query);
    return { items, next };
  }

  /** The parser's own message would quote the value, which may be private. */
  #parse(json: string): T {
    try {
      return JSON.parse(json) as T;
    } catch {
      throw new Error(`An item of the collection "${this.#name}" is damaged.`);
    }
  }
}
