import type { ItemChange } from "../store/store.ts";

/** By key: JSON, or `null` for an item that was deleted. */
export type Changes = ReadonlyMap<string, string | null>;

/** One batch's writes, by collection. */
class Layer {
  readonly collections = new Map<string, Map<string, string | null>>();
  newer: Layer | undefined;
}

/** The writes to collections that a read from the store may not find there yet. */
export class UnsavedItems {
  #newest = new Layer();
  #oldest = this.#newest;
  readonly #refused: (collection: string) => Changes | undefined;

  /** `refused` gives the writes of earlier batches that the store has set aside. */
  constructor(refused: (collection: string) => Changes | undefined) {
    this.#refused = refused;
  }

  /** Gives a function that takes the write back. */
  write(collection: string, key: string, value: string | null): () => void {
    const { collections } = this.#newest;
    const changes = collections.get(collection) ?? new Map<string, string | null>();
    const before = changes.get(key);
    collections.set(collection, changes.set(key, value));
    return () => void (before === undefined ? changes.delete(key) : changes.set(key, before));
  }

  /**
   * Call this before a read from the store, and what it gives after. That lists the changes to lay
   * over what was read, oldest first. It includes batches that were saved meanwhile, since the read
   * may have come before or after each.
   */
  watch(collection: string): () => Changes[] {
    const first = this.#oldest;
    const refused = this.#refused(collection);
    return () => {
      const found: Changes[] = refused ? [refused] : [];
      for (let layer: Layer | undefined = first; layer; layer = layer.newer) {
        const changes = layer.collections.get(collection);
        if (changes) found.push(changes);
      }
      return found;
    };
  }

  /** Gives the writes for a batch. Reads go on seeing them here until `noteSaved`. */
  seal(): ItemChange[] {
    const sealed = this.#newest;
    if (sealed.collections.size === 0) return [];
    this.#newest = sealed.newer = new Layer();
    return [...sealed.collections].flatMap(([collection, changes]) =>
      Array.from(changes, ([key, value]) => ({ collection, key, value })),
    );
  }

  noteSaved(): void {
    this.#oldest = this.#newest;
  }
}
