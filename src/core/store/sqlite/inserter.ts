import type { Database, Statement } from "better-sqlite3";

/** Running a statement costs about as much as storing a row, so this many rows share one. */
const ROWS_AT_ONCE = 32;

export type Value = string | number | null;

/** Adds rows to one table, in order. */
export class Inserter {
  readonly #width: number;
  readonly #one: Statement;
  readonly #many: Statement;

  /** `insert` is the statement up to its `VALUES`, and `width` the number of columns. */
  constructor(db: Database, insert: string, width: number) {
    const row = `(${Array(width).fill("?").join()})`;
    this.#width = width;
    this.#one = db.prepare(`${insert} VALUES ${row}`);
    this.#many = db.prepare(`${insert} VALUES ${Array(ROWS_AT_ONCE).fill(row).join()}`);
  }

  /** Takes the values of all the rows, one row after another. */
  run(values: readonly Value[]): void {
    const width = this.#width;
    const span = ROWS_AT_ONCE * width;
    let at = 0;
    for (; at + span <= values.length; at += span) this.#many.run(...values.slice(at, at + span));
    for (; at < values.length; at += width) this.#one.run(...values.slice(at, at + width));
  }
}
