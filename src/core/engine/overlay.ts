import type { Journal } from "./journal.ts";

const UNDO = new Error("What an overlay does not keep is always undone.");

/**
 * Changes to tables that only their maker sees. They lie over the rows and are never stored, so the
 * cost of seeing them again does not depend on how many there are. A table's observers never hear
 * of them.
 */
export class Overlay {
  readonly #journal: Journal;
  readonly #layers = new Map<object, unknown>();

  constructor(journal: Journal) {
    this.#journal = journal;
  }

  /**
   * Runs `work` with the overlay in place. What it writes to tables stays in the overlay, unless it
   * throws. All else that it does, such as emitting events, is undone.
   */
  run<T>(work: () => T): T {
    const journal = this.#journal;
    let result: T | undefined;
    try {
      journal.transact(() => {
        journal.layers = this.#layers;
        try {
          result = journal.transact(work);
        } finally {
          journal.layers = undefined;
        }
        throw UNDO;
      });
    } catch (error) {
      if (error !== UNDO) throw error;
    }
    return result as T;
  }
}
