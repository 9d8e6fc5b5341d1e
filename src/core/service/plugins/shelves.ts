import { KEYS_PER_MIB, MIB } from "../../../plugins/limits.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Table, TableSpec } from "../../engine/table.ts";
import type { Game } from "../../game/game.ts";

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
  /** What each may hold. */
  readonly mib: number;
  readonly #shelves = new Map<string, Shelf>();

  constructor(game: Game) {
    this.items = game.table(ITEMS);
    this.mib = game.settings.plugin_store_mib;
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
  readonly #mib: number;
  readonly #changes = new Map<string, string | undefined>();
  #addedKeys = 0;
  #addedBytes = 0;

  constructor(shelves: Shelves, plugin: string) {
    this.#items = shelves.items;
    this.#shelf = shelves.of(plugin);
    this.#plugin = plugin;
    this.#mib = shelves.mib;
  }

  get usage(): Record<"keys" | "bytes" | "max_keys" | "max_bytes", number> {
    const { keys, bytes } = this.#shelf;
    return {
      keys: keys.length + this.#addedKeys,
      bytes: bytes + this.#addedBytes,
      max_keys: this.#mib * KEYS_PER_MIB,
      max_bytes: this.#mib * MIB,
    };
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
    const { max_keys, max_bytes } = this.usage;
    // Only growth is refused, so that a store can be cleared after its limit has been lowered.
    const tooMany = keys > Math.max(0, max_keys - this.#shelf.keys.length);
    const tooLarge = bytes > Math.max(0, max_bytes - this.#shelf.bytes);
    if (tooMany || tooLarge) {
      throw new Refusal(
        `the store is full: it holds ${max_keys} keys and ${this.#mib} MiB, unless plugin_store_mib is raised in core.yaml`,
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
