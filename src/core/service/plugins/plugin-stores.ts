import { KEYS_PER_MIB, MIB } from "../../../plugins/limits.ts";
import type { Collection, CollectionSpec } from "../../engine/collection.ts";
import type { Engine } from "../../engine/engine.ts";
import type { Held } from "../../engine/held-items.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Table, TableSpec } from "../../engine/table.ts";

/** `bytes` counts keys and values. */
interface Size {
  readonly keys: number;
  readonly bytes: number;
}

/** By the plugin's name, a slash and the key. */
const VALUES: CollectionSpec<string> = { name: "plugin_value" };
/** By the plugin's name. */
const SIZES: TableSpec<Size & { id: string }> = { kind: "plugin_store" };
const NOTHING: Size = { keys: 0, bytes: 0 };

/** The plugins' key-value stores. Only their sizes are in memory. */
export class PluginStores {
  readonly values: Collection<string>;
  readonly sizes: Table<Size & { id: string }>;
  /** What each may hold. */
  readonly mib: number;
  /** By plugin: how often a key has been added or removed, since the Core started. */
  readonly keyChanges = new Map<string, number>();

  constructor(engine: Engine, mib: number) {
    this.values = engine.collection(VALUES);
    this.sizes = engine.table(SIZES);
    this.mib = mib;
  }
}

interface Change {
  readonly stored: Held<string>;
  /** `undefined` deletes. */
  readonly value: string | undefined;
}

interface Snapshot {
  readonly changes: ReadonlyMap<string, Change>;
  readonly growth: Size;
}

/** A plugin's store, with one handler's changes laid over it. */
export class StoreDraft {
  readonly plugin: string;
  /** Other plugins' handlers can change it, so what is read from it is checked. */
  readonly isShared: boolean;
  readonly #stores: PluginStores;
  /** The value of each item when it was first read. */
  readonly #read = new Map<Held<string>, string | undefined>();
  /** `keyChanges` when keys were first listed. */
  #listedAt: number | undefined;
  #changes = new Map<string, Change>();
  #growth = NOTHING;

  constructor(stores: PluginStores, plugin: string, isShared = false) {
    this.#stores = stores;
    this.plugin = plugin;
    this.isShared = isShared;
  }

  get hasWrites(): boolean {
    return this.#changes.size > 0;
  }

  get usage(): Record<"keys" | "bytes" | "max_keys" | "max_bytes", number> {
    const { mib } = this.#stores;
    return { ...sum(this.#size, this.#growth), max_keys: mib * KEYS_PER_MIB, max_bytes: mib * MIB };
  }

  async get(key: string): Promise<string | undefined> {
    const changed = this.#changes.get(key);
    if (changed) return changed.value;
    const stored = await this.#hold(key);
    if (this.isShared && !this.#read.has(stored)) this.#read.set(stored, stored.value);
    return stored.value;
  }

  /** With no value, it deletes. */
  async set(key: string, value: string | undefined): Promise<void> {
    const changes = this.#changes;
    const stored = await this.#hold(key);
    if (changes !== this.#changes) throw new Error("the handler ended before this call did");
    const before = (this.#changes.get(key) ?? stored).value;
    const growth = sum(this.#growth, growthOf(key, before, value));
    const { max_keys, max_bytes } = this.usage;
    // Only growth is refused, so that a store can be cleared after its limit has been lowered.
    const tooMany = growth.keys > Math.max(0, max_keys - this.#size.keys);
    const tooLarge = growth.bytes > Math.max(0, max_bytes - this.#size.bytes);
    if (tooMany || tooLarge) {
      throw new Refusal(
        `the store is full: it holds ${max_keys} keys and ${this.#stores.mib} MiB, unless plugin_store_mib is raised in core.yaml`,
      );
    }
    this.#growth = growth;
    this.#changes.set(key, { stored, value });
  }

  async list(prefix: string, after: string | undefined, limit: number): Promise<string[]> {
    if (this.isShared) this.#listedAt ??= this.#keyChanges;
    const isKept = (key: string): boolean =>
      !this.#changes.has(key) || this.#changes.get(key)?.value !== undefined;
    const stored: string[] = [];
    for (let last = after; stored.length < limit; ) {
      const page = await this.#storedKeys(prefix, last, limit);
      stored.push(...page.filter(isKept));
      last = page[limit - 1];
      if (last === undefined) break;
    }
    const written = [...this.#changes.keys()].filter(
      (key) => isKept(key) && key.startsWith(prefix) && (after === undefined || key > after),
    );
    return [...new Set([...stored, ...written])].sort().slice(0, limit);
  }

  isStale(): boolean {
    if ((this.#listedAt ?? this.#keyChanges) !== this.#keyChanges) return true;
    return [...this.#read].some(([stored, value]) => stored.value !== value);
  }

  snapshot(): Snapshot {
    return { changes: new Map(this.#changes), growth: this.#growth };
  }

  /** With no snapshot, it goes back to having no changes. */
  restore(snapshot: Snapshot | undefined): void {
    this.#changes = new Map(snapshot?.changes);
    this.#growth = snapshot?.growth ?? NOTHING;
  }

  apply(): void {
    const { values, sizes } = this.#stores;
    const before = this.#size;
    let after = before;
    for (const [key, { stored, value }] of this.#changes) {
      if (value === stored.value) continue;
      if (value === undefined || stored.value === undefined) {
        this.#stores.keyChanges.set(this.plugin, this.#keyChanges + 1);
      }
      after = sum(after, growthOf(key, stored.value, value));
      if (value === undefined) values.delete(stored.key);
      else values.put(stored.key, value);
    }
    if (after.keys !== before.keys || after.bytes !== before.bytes) {
      sizes.put({ id: this.plugin, ...after });
    }
  }

  get #keyChanges(): number {
    return this.#stores.keyChanges.get(this.plugin) ?? 0;
  }

  get #size(): Size {
    return this.#stores.sizes.get(this.plugin) ?? NOTHING;
  }

  #hold(key: string): Promise<Held<string>> {
    return this.#stores.values.hold(`${this.plugin}/${key}`);
  }

  async #storedKeys(prefix: string, after: string | undefined, limit: number): Promise<string[]> {
    const start = `${this.plugin}/`;
    const range = {
      prefix: start + prefix,
      after: after === undefined ? undefined : start + after,
      limit,
    };
    return (await this.#stores.values.keys(range)).map((key) => key.slice(start.length));
  }
}

function growthOf(key: string, before: string | undefined, after: string | undefined): Size {
  const bytesOf = (value: string | undefined): number =>
    value === undefined ? 0 : Buffer.byteLength(key) + Buffer.byteLength(value);
  return {
    keys: Number(after !== undefined) - Number(before !== undefined),
    bytes: bytesOf(after) - bytesOf(before),
  };
}

function sum(a: Size, b: Size): Size {
  return { keys: a.keys + b.keys, bytes: a.bytes + b.bytes };
}
