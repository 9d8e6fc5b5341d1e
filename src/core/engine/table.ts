import { merged } from "../../platform/merged.ts";
import type { RecordChange } from "../store/store.ts";
import type { ChangeSource, Journal } from "./journal.ts";
import { Layer } from "./layer.ts";
import { type Key, Lookup } from "./lookup.ts";
import type { Row } from "./row.ts";

export interface TableSpec<T extends Row, Index extends string = never> {
  /** The name that its rows are stored under. Renaming it, or a field, takes a migration. */
  readonly kind: string;
  /** Each gives the key that a row is found by, or `undefined` to leave the row out. */
  readonly indexes?: Readonly<Record<Index, (row: T) => Key | undefined>>;
}

type Observer<T> = (before: T | undefined, after: T | undefined) => void;

/** Rows of one kind, all in memory. Writes join the current transaction. */
export class Table<T extends Row, Index extends string = never> implements ChangeSource {
  readonly #spec: TableSpec<T, Index>;
  readonly #journal: Journal;
  readonly #rows = new Map<string, T>();
  readonly #indexes = new Map<Index, Lookup<T>>();
  readonly #observers: Observer<T>[] = [];
  #changedIds = new Set<string>();

  constructor(spec: TableSpec<T, Index>, journal: Journal, load: (kind: string) => string[]) {
    this.#spec = spec;
    this.#journal = journal;
    for (const body of load(spec.kind)) {
      const row = JSON.parse(body) as T;
      this.#rows.set(row.id, row);
    }
  }

  get size(): number {
    return this.#layer?.over(this.#rows.values()).length ?? this.#rows.size;
  }

  get(id: string): T | undefined {
    const changed = this.#layer?.rows;
    return (changed?.has(id) ? changed : this.#rows).get(id);
  }

  /** For a row that must exist. */
  require(id: string): T {
    const row = this.get(id);
    if (!row) throw new Error(`A record of kind "${this.#spec.kind}" is missing.`);
    return row;
  }

  /** In no particular order. */
  all(): IterableIterator<T> {
    return (this.#layer?.over(this.#rows.values()) ?? this.#rows).values();
  }

  /** The rows with this key, in no particular order. */
  where(index: Index, key: Key): T[] {
    const lookup = this.#lookup(index);
    return this.#layer?.where(lookup, key) ?? lookup.get(key);
  }

  count(index: Index, key: Key): number {
    return this.#layer ? this.where(index, key).length : this.#lookup(index).count(key);
  }

  put(row: T): T {
    this.#write(row.id, row);
    return row;
  }

  update(id: string, changes: Partial<Omit<T, "id">>): T {
    return this.put(merged(this.require(id), changes));
  }

  delete(id: string): void {
    if (this.get(id)) this.#write(id, undefined);
  }

  /** Sees every change as it is made, and its reverse if it is undone. It must not write. */
  observe(observer: Observer<T>): void {
    this.#observers.push(observer);
  }

  takeChanges(): RecordChange[] {
    const ids = this.#changedIds;
    // `clear` would put the set's new table among V8's old objects, for a full collection to find.
    this.#changedIds = new Set();
    return [...ids].map(this.#recordOf);
  }

  readonly #recordOf = (id: string): RecordChange => {
    const row = this.#rows.get(id);
    return { kind: this.#spec.kind, id, body: row ? JSON.stringify(row) : null };
  };

  /** Its rows in the `Overlay` that is in place, if there is one. */
  get #layer(): Layer<T> | undefined {
    return this.#journal.layers?.get(this) as Layer<T> | undefined;
  }

  #write(id: string, after: T | undefined): void {
    const { layers } = this.#journal;
    if (layers) {
      const layer = this.#layer ?? new Layer<T>();
      layers.set(this, layer);
      const undo = layer.write(id, after);
      // The rollback that follows once the overlay is lifted must leave its rows alone.
      this.#journal.onRollback(() => this.#journal.layers && undo());
      return;
    }
    const before = this.#rows.get(id);
    this.#journal.onRollback(() => this.#replace(id, after, before));
    this.#journal.markChanged(this);
    this.#changedIds.add(id);
    this.#replace(id, before, after);
  }

  #replace(id: string, before: T | undefined, after: T | undefined): void {
    if (after) this.#rows.set(id, after);
    else this.#rows.delete(id);
    for (const lookup of this.#indexes.values()) lookup.replace(before, after);
    for (const observer of this.#observers) observer(before, after);
  }

  /** An index is built when it is first used. */
  #lookup(index: Index): Lookup<T> {
    const built = this.#indexes.get(index);
    if (built) return built;
    const keyOf = this.#spec.indexes?.[index];
    if (!keyOf) throw new Error(`The table "${this.#spec.kind}" has no index "${index}".`);
    const lookup = new Lookup(keyOf);
    for (const row of this.#rows.values()) lookup.replace(undefined, row);
    this.#indexes.set(index, lookup);
    return lookup;
  }
}
