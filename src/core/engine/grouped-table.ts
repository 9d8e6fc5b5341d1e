import type { RecordChange } from "../store/store.ts";
import type { ChangeSource, Journal } from "./journal.ts";

const NO_ROWS: ReadonlyMap<string, never> = new Map<string, never>();
/** Every stored row starts like this, so its group can be read without parsing it. */
const BODY_START = '{"id":"';

export interface GroupedTableSpec<T> {
  /** The name that its rows are stored under. Renaming it, or a field, takes a migration. */
  readonly kind: string;
  /** What a row counts for in `bytesOf`. */
  sizeOf(key: string, row: T): number;
}

interface Group<T> {
  readonly rows: Map<string, T>;
  bytes: number;
}

/**
 * Many small rows that each belong to something, such as an entity's attributes. Each is stored on
 * its own, with the id `<group> <key>`, where the group is a ULID. All are in memory, but a group is
 * parsed only when it is first used, so that millions of rows do not slow the start.
 */
export class GroupedTable<T extends object> implements ChangeSource {
  readonly #spec: GroupedTableSpec<T>;
  readonly #journal: Journal;
  readonly #groups = new Map<string, Group<T> | string[]>();
  readonly #observers: ((group: string, key: string) => void)[] = [];
  #changed = new Map<string, T | undefined>();

  constructor(spec: GroupedTableSpec<T>, journal: Journal, bodies: readonly string[]) {
    this.#spec = spec;
    this.#journal = journal;
    for (const body of bodies) {
      const id = body.slice(BODY_START.length, body.indexOf(" "));
      const unparsed = this.#groups.get(id);
      if (Array.isArray(unparsed)) unparsed.push(body);
      else this.#groups.set(id, [body]);
    }
  }

  /** By key, in no particular order. */
  of(group: string): ReadonlyMap<string, T> {
    return this.#group(group)?.rows ?? NO_ROWS;
  }

  bytesOf(group: string): number {
    return this.#group(group)?.bytes ?? 0;
  }

  /** With no row, it deletes. */
  set(group: string, key: string, row: T | undefined): void {
    const before = this.of(group).get(key);
    if (before === row) return;
    const { layers } = this.#journal;
    if (layers) {
      const copy = this.#copyIn(layers, group);
      // The rollback that follows once the overlay is lifted must leave its rows alone.
      this.#journal.onRollback(() => this.#journal.layers && this.#change(copy, key, before));
      this.#change(copy, key, row);
    } else {
      this.#journal.onRollback(() => this.#write(group, key, before));
      this.#journal.markChanged(this);
      this.#write(group, key, row);
    }
  }

  clear(group: string): void {
    for (const key of [...this.of(group).keys()]) this.set(group, key, undefined);
  }

  /** Is told of every change as it is made, and again if it is undone. It must not write. */
  observe(observer: (group: string, key: string) => void): void {
    this.#observers.push(observer);
  }

  takeChanges(): RecordChange[] {
    const changed = this.#changed;
    this.#changed = new Map();
    return Array.from(changed, ([id, row]) => ({
      kind: this.#spec.kind,
      id,
      body: row ? JSON.stringify({ id, ...row }) : null,
    }));
  }

  #write(id: string, key: string, row: T | undefined): void {
    const group = this.#stored(id) ?? { rows: new Map(), bytes: 0 };
    this.#change(group, key, row);
    if (group.rows.size > 0) this.#groups.set(id, group);
    else this.#groups.delete(id);
    this.#changed.set(`${id} ${key}`, row);
    for (const observer of this.#observers) observer(id, key);
  }

  #change(group: Group<T>, key: string, row: T | undefined): void {
    const before = group.rows.get(key);
    if (before) group.bytes -= this.#spec.sizeOf(key, before);
    if (row) group.bytes += this.#spec.sizeOf(key, row);
    if (row) group.rows.set(key, row);
    else group.rows.delete(key);
  }

  /** Its groups in the `Overlay` that is in place, if there is one. */
  get #layer(): Map<string, Group<T>> | undefined {
    return this.#journal.layers?.get(this) as Map<string, Group<T>> | undefined;
  }

  /** An overlay gets its own copy of a group when it first writes to it. */
  #copyIn(layers: Map<object, unknown>, id: string): Group<T> {
    const layer = this.#layer ?? new Map<string, Group<T>>();
    const copy = layer.get(id) ?? { rows: new Map(this.of(id)), bytes: this.bytesOf(id) };
    layers.set(this, layer.set(id, copy));
    return copy;
  }

  #group(id: string): Group<T> | undefined {
    return this.#layer?.get(id) ?? this.#stored(id);
  }

  #stored(id: string): Group<T> | undefined {
    const found = this.#groups.get(id);
    if (!Array.isArray(found)) return found;
    const group: Group<T> = { rows: new Map(), bytes: 0 };
    for (const body of found) {
      const { id: rowId, ...row } = JSON.parse(body) as { id: string };
      this.#change(group, rowId.slice(id.length + 1), row as T);
    }
    this.#groups.set(id, group);
    return group;
  }
}
