import type { Key, Lookup } from "./lookup.ts";
import type { Row } from "./row.ts";

/** One table's part of an `Overlay`. */
export class Layer<T extends Row> {
  /** A deleted row is `undefined`. */
  readonly rows = new Map<string, T | undefined>();
  /** For each of the table's indexes that has been used, the same index of these rows. */
  readonly #indexes = new Map<Lookup<T>, Lookup<T>>();

  /** Gives a function that takes the change back. */
  write(id: string, row: T | undefined): () => void {
    const [wasHere, before] = [this.rows.has(id), this.rows.get(id)];
    this.#replace(id, row);
    return () => {
      this.#replace(id, before);
      if (!wasHere) this.rows.delete(id);
    };
  }

  /** All the rows of the table `below`, as this layer leaves them. */
  over(below: Iterable<T>): T[] {
    return [...this.#untouched(below), ...this.rows.values()].filter((row) => row !== undefined);
  }

  where(below: Lookup<T>, key: Key): T[] {
    const index = this.#indexes.get(below) ?? below.forRows(this.rows.values());
    this.#indexes.set(below, index);
    return [...this.#untouched(below.get(key)), ...index.get(key)];
  }

  #untouched(rows: Iterable<T>): T[] {
    return [...rows].filter(({ id }) => !this.rows.has(id));
  }

  #replace(id: string, after: T | undefined): void {
    for (const index of this.#indexes.values()) index.replace(this.rows.get(id), after);
    this.rows.set(id, after);
  }
}
