import type { RecordChange } from "../store/store.ts";
import type { Row } from "./row.ts";

/** Fewer changes than this are as cheap to store one by one. */
export const MIN_PACKED_ROWS = 16;
/** After this many, the rows that they changed are stored one by one, and the packs deleted. */
export const MAX_PACKS = 64;

/** One batch's changes to one table. Its id is its place among the packs, from 0. */
interface Pack<T> extends Row {
  readonly rows: T[];
  readonly deleted: string[];
}

/**
 * Stores a batch's changes to a table as one record, since each row's own record would cost a
 * statement and a page. A pack overrides the rows' own records, and the packs before it.
 */
export class Packs<T extends Row> {
  readonly #kind: string;
  readonly #rows: Map<string, T>;
  /** The rows whose own records are out of date. */
  #packedIds = new Set<string>();
  #count: number;

  /** Applies the stored packs, `bodies`, to `rows`, which is the table's live map. */
  constructor(kind: string, bodies: readonly string[], rows: Map<string, T>) {
    this.#kind = kind;
    this.#rows = rows;
    this.#count = bodies.length;
    const packs = bodies.map((body) => JSON.parse(body) as Pack<T>);
    for (const pack of packs.sort((a, b) => Number(a.id) - Number(b.id))) {
      for (const row of pack.rows) rows.set(row.id, row);
      for (const id of pack.deleted) rows.delete(id);
      for (const id of [...pack.rows.map((row) => row.id), ...pack.deleted])
        this.#packedIds.add(id);
    }
  }

  /** The records that store the changes to these rows. `ownRecord` gives a row's own. */
  recordsFor(ids: ReadonlySet<string>, ownRecord: (id: string) => RecordChange): RecordChange[] {
    if (this.#count === 0 && ids.size < MIN_PACKED_ROWS) return [...ids].map(ownRecord);
    for (const id of ids) this.#packedIds.add(id);
    if (this.#count < MAX_PACKS) return [this.#pack(ids)];

    const records = [...this.#packedIds].map(ownRecord);
    while (this.#count > 0) records.push({ kind: this.#kind, id: `${--this.#count}`, body: null });
    this.#packedIds = new Set();
    return records;
  }

  #pack(ids: Iterable<string>): RecordChange {
    const pack: Pack<T> = { id: `${this.#count++}`, rows: [], deleted: [] };
    for (const id of ids) {
      const row = this.#rows.get(id);
      if (row) pack.rows.push(row);
      else pack.deleted.push(id);
    }
    return { kind: this.#kind, id: pack.id, body: JSON.stringify(pack) };
  }
}
