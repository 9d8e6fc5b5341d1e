import type { Arguments } from "../api/functions.ts";
import { MAX_KEY_BYTES } from "../limits.ts";

export const writesToStore = (name: string): boolean => name === "kv_set" || name === "kv_delete";

/**
 * The keys that one handler has read and written in its plugin's store. Only a binary plugin's own
 * calls from outside any handler can change them meanwhile.
 */
export class StoreUse {
  readonly #read = new Set<string>();
  readonly #written = new Set<string>();
  readonly #overtaken = new Set<string>();

  /** It would replace a value that has changed since it read it. */
  get isStale(): boolean {
    return [...this.#overtaken].some((key) => this.#written.has(key));
  }

  note(name: string, { key }: Arguments): void {
    if (typeof key !== "string" || key.length > MAX_KEY_BYTES) return;
    if (writesToStore(name)) this.#written.add(key);
    else if (name === "kv_get" && !this.#written.has(key)) this.#read.add(key);
  }

  /** Another's writes have taken effect. */
  overtakeBy(other: StoreUse): void {
    for (const key of other.#written) if (this.#read.has(key)) this.#overtaken.add(key);
  }
}
