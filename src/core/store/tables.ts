/** One step reads or deletes at most this many rows. A game in the same process plays between. */
export const ROWS_PER_STEP = 1000;

/** A connection of its own to either database. The SQL that it is given suits both. */
export interface Tables {
  /** Safe to show. */
  readonly name: string;
  /** Parameters are `$1`, `$2` and so on. */
  query<Row>(sql: string, values?: readonly unknown[]): Promise<Row[]>;
  /** Begins a transaction that sees one moment, and holds up no writer. */
  beginReading(): Promise<void>;
  /** All of a table, by default `ROWS_PER_STEP` at a time, inside that transaction. */
  scan<Row>(table: string, rowsAtOnce?: number): AsyncIterable<Row[]>;
  /** What the database itself can tell is wrong with it. */
  faults(): Promise<string[]>;
  /** What the column `stream_key` has for a stream. */
  streamKey(stream: string): string | number;
  sizeBytes(): Promise<number>;
  close(): Promise<void>;
}
