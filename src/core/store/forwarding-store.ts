import type { Store } from "./store.ts";

/** Passes every call on to another store. A subclass overrides those that it has a part in. */
export class ForwardingStore implements Store {
  protected inner: Store;

  constructor(inner: Store) {
    this.inner = inner;
  }

  load(): ReturnType<Store["load"]> {
    return this.inner.load();
  }

  commit(...args: Parameters<Store["commit"]>): Promise<void> {
    return this.inner.commit(...args);
  }

  async confirmLead(): Promise<void> {
    await this.inner.confirmLead?.();
  }

  readEvents(...args: Parameters<Store["readEvents"]>): ReturnType<Store["readEvents"]> {
    return this.inner.readEvents(...args);
  }

  readPresence(...args: Parameters<Store["readPresence"]>): ReturnType<Store["readPresence"]> {
    return this.inner.readPresence(...args);
  }

  readItems(...args: Parameters<Store["readItems"]>): ReturnType<Store["readItems"]> {
    return this.inner.readItems(...args);
  }

  scanItems(...args: Parameters<Store["scanItems"]>): ReturnType<Store["scanItems"]> {
    return this.inner.scanItems(...args);
  }

  close(): Promise<void> {
    return this.inner.close();
  }
}
