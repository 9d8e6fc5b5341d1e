/** An item of a collection that is kept in memory, and up to date. */
export interface Held<T> {
  readonly key: string;
  /** `undefined` while there is no such item. */
  readonly value: T | undefined;
}

interface Slot<T> {
  readonly key: string;
  value: T | undefined;
}

/** The items that something still refers to. The references are weak, so none needs releasing. */
export class HeldItems<T> {
  readonly #slots = new Map<string, WeakRef<Slot<T>>>();
  readonly #collected = new FinalizationRegistry<string>((key) => {
    if (!this.find(key)) this.#slots.delete(key);
  });

  find(key: string): Held<T> | undefined {
    return this.#slots.get(key)?.deref();
  }

  add(key: string, value: T | undefined): Held<T> {
    const slot = { key, value };
    this.#slots.set(key, new WeakRef(slot));
    this.#collected.register(slot, key);
    return slot;
  }

  /** Gives a function that takes the update back. */
  update(key: string, value: T | undefined): () => void {
    const slot = this.#slots.get(key)?.deref();
    if (!slot) return () => {};
    const before = slot.value;
    slot.value = value;
    return () => {
      slot.value = before;
    };
  }
}
