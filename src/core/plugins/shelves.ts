import { MAX_KEYS, MAX_STORE_BYTES, MIB } from "../../plugins/limits.ts";
import type { Game } from "../game.ts";
import { Refusal } from "../refusal.ts";
import type { Table, TableSpec } from "../state/table.ts";

interface Item {
  /** The plugin's name, a slash and the key. */
  readonly id: string;
  readonly value: string;
}

const ITEMS: TableSpec<Item> = { kind: "plugin_value" };

/** One plugin's keys, in order, and the bytes that they and their values take. */
interface Shelf {
  readonly keys: string[];
  bytes: number;
}

const sizeOf = (key: string, value: string | undefined): number =>
  value === undefined ? 0 : Buffer.byteLength(key) + Buffer.byteLength(value);

/** The plugins' key-value stores. */
export class Shelves {
  readonly items: Table<Item>;
  readonly #shelves = new Map<string, Shelf>();

  constructor(game: Game) {
    this.items = game.table(ITEMS);
    const stored = [...this.items.all()].sort((a, b) => (a.id < b.id ? -1 : 1));
    for (const item of stored) this.#note(undefined, item);
    this.items.observe((before, after) => this.#note(before, after));
  }

  of(plugin: string): Shelf {
    const shelf = this.#shelves.get(plugin) ?? { keys: [], bytes: 0 };
    this.#shelves.set(plugin, shelf);
    return shelf;
  }

  #note(before: Item | undefined, after: Item | undefined): void {
    const id = (before ?? after)?.id ?? "";
    const slash = id.indexOf("/");
    const shelf = this.of(id.slice(0, slash));
    const key = id.slice(slash + 1);
    shelf.bytes += sizeOf(key, after?.value) - sizeOf(key, before?.value);
    if (!before) shelf.keys.splice(placeOf(key, shelf.keys), 0, key);
    if (!after) shelf.keys.splice(placeOf(key, shelf.keys), 1);
  }
}

/** A plugin's store, with one handler's changes laid over it. */
export class StoreDraft {
  readonly #items: Table<Item>;
  readonly #shelf: Shelf;
  readonly #plugin: string;
  readonly #changes = new Map<string, string | undefined>();
  #addedKeys = 0;
  #addedBytes = 0;

  constructor(shelves: Shelves, plugin: string) {
    this.#items = shelves.items;
    this.#shelf = shelves.of(plugin);
    this.#plugin = plugin;
  }

  get usage(): { keys: number; bytes: number } {
    const { keys, bytes } = this.#shelf;
    return { keys: keys.length + this.#addedKeys, bytes: bytes + this.#addedBytes };
  }

  get(key: string): string | undefined {
    return this.#changes.has(key)
      ? this.#changes.get(key)
      : this.#items.get(this.#idOf(key))?.value;
  }

  /** With no value, it deletes. */
  set(key: string, value: string | undefined): void {
    const before = this.get(key);
    const keys = this.#addedKeys + Number(value !== undefined) - Number(before !== undefined);
    const bytes = this.#addedBytes + sizeOf(key, value) - sizeOf(key, before);
    if (this.#shelf.keys.length + keys > MAX_KEYS || this.#shelf.bytes + bytes > MAX_STORE_BYTES) {
      throw new Refusal(
        `the store is full: it holds ${MAX_KEYS} keys and ${MAX_STORE_BYTES / MIB} MiB`,
      );
    }
    this.#addedKeys = keys;
    this.#addedBytes = bytes;
    this.#changes.set(key, value);
  }

  list(prefix: string, after: string | undefined, limit: number): string[] {
    const { keys } = this.#shelf;
    const start = placeOf(after !== undefined && after > prefix ? after : prefix, keys);
    const stored = keys.slice(start, start + 1 + limit + this.#changes.size);
    return [...new Set([...stored, ...this.#changes.keys()])]
      .filter((key) => key.startsWith(prefix) && (after === undefined || key > after))
      .filter((key) => this.get(key) !== undefined)
      .sort()
      .slice(0, limit);
  }

  apply(): void {
    for (const [key, value] of this.#changes) {
      if (value === undefined) this.#items.delete(this.#idOf(key));
      else this.#items.put({ id: this.#idOf(key), value });
    }
  }

  #idOf(key: string): string {
    return `${this.#plugin}/${key}`;
  }
}

/** The index of the first key that is not before this one. */
function placeOf(key: string, sorted: readonly string[]): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] ?? "") < key) low = middle + 1;
    else high = middle;
  }
  return low;
}
