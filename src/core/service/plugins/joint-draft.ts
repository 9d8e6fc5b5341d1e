import type { Caller } from "../../../plugins/host.ts";
import type { Journal } from "../../engine/journal.ts";
import { type PluginStores, StoreDraft } from "./plugin-stores.ts";
import { WorldDraft } from "./world-draft.ts";

/** The world and the plugins' stores, as one handler and all the functions that it calls see them. */
export class JointDraft {
  readonly #journal: Journal;
  readonly #stores: PluginStores;
  /** At most one for each plugin. */
  readonly #opened: StoreDraft[] = [];
  #world: WorldDraft | undefined;

  constructor(journal: Journal, stores: PluginStores) {
    this.#journal = journal;
    this.#stores = stores;
  }

  get world(): WorldDraft {
    this.#world ??= new WorldDraft(this.#journal);
    return this.#world;
  }

  get hasChangedWorld(): boolean {
    return this.#world?.hasWrites ?? false;
  }

  get mayGoStale(): boolean {
    const stores = this.#opened;
    return (
      this.hasChangedWorld ||
      (stores.some(({ isShared }) => isShared) && stores.some(({ hasWrites }) => hasWrites))
    );
  }

  storeOf({ plugin, sharesStore }: Caller): StoreDraft {
    const opened = this.#opened.find((store) => store.plugin === plugin);
    if (opened) return opened;
    const store = new StoreDraft(this.#stores, plugin, sharesStore);
    this.#opened.push(store);
    return store;
  }

  isStale(): boolean {
    if (!this.mayGoStale) return false;
    return this.#opened.some((store) => store.isStale()) || (this.#world?.isStale() ?? false);
  }

  applyStores(): void {
    for (const store of this.#opened) store.apply();
  }

  /** Gives a function that takes back every later write. */
  savepoint(): () => void {
    const undoWorld = this.world.savepoint();
    const saved = this.#opened.map((store) => store.snapshot());
    return () => {
      undoWorld();
      for (const [index, store] of this.#opened.entries()) store.restore(saved[index]);
    };
  }
}
