import type { ItemChange, RecordChange } from "../store.ts";

/** A scan holds this many records at once. */
export const RECORDS_PER_PAGE = 100;
/** Writes are held back until there are this many, or they have this many characters. */
const MAX_HELD_WRITES = 1000;
const MAX_HELD_LENGTH = 1_000_000;

/** What each database supplies, on the connection that has the migration's transaction. */
export interface MigrationTables {
  /** The next `RECORDS_PER_PAGE` of a kind. `position` is what the database sorts them by. */
  readRecords(kind: string, after: string | undefined): Promise<PlacedRecord[]>;
  writeRecords(changes: readonly RecordChange[]): Promise<void>;
  writeItems(changes: readonly ItemChange[]): Promise<void>;
}

export interface PlacedRecord {
  readonly position: string;
  readonly body: string;
}

/**
 * One step of a migration, for both databases. It declares the shapes that it reads and writes, and
 * imports none from the game, because those go on changing after it is released.
 */
export type Upgrade = (game: OldGame) => Promise<void>;

/** A stored game in the middle of its migration. It holds only a little of the game in memory. */
export class OldGame {
  readonly #tables: MigrationTables;
  readonly #heldRecords = new Map<string, RecordChange>();
  readonly #heldItems = new Map<string, ItemChange>();
  #heldLength = 0;

  constructor(tables: MigrationTables) {
    this.#tables = tables;
  }

  /** Every record of a kind. While it runs, change or delete those that it has given, and add none. */
  async *records<T>(kind: string): AsyncGenerator<T> {
    await this.flush();
    for (let after: string | undefined; ; ) {
      const page = await this.#tables.readRecords(kind, after);
      for (const { body } of page) yield parse<T>(kind, body);
      after = page[RECORDS_PER_PAGE - 1]?.position;
      if (after === undefined) return;
    }
  }

  put<T extends { readonly id: string }>(kind: string, record: T): Promise<void> {
    return this.#hold({ kind, id: record.id, body: JSON.stringify(record) });
  }

  delete(kind: string, id: string): Promise<void> {
    return this.#hold({ kind, id, body: null });
  }

  /** Adds to a collection. */
  putItem(collection: string, key: string, item: unknown): Promise<void> {
    const value = JSON.stringify(item);
    this.#heldItems.set(`${collection}\0${key}`, { collection, key, value });
    return this.#flushIfFull(value.length);
  }

  async flush(): Promise<void> {
    const [records, items] = [[...this.#heldRecords.values()], [...this.#heldItems.values()]];
    this.#heldRecords.clear();
    this.#heldItems.clear();
    this.#heldLength = 0;
    if (records.length > 0) await this.#tables.writeRecords(records);
    if (items.length > 0) await this.#tables.writeItems(items);
  }

  #hold(change: RecordChange): Promise<void> {
    this.#heldRecords.set(`${change.kind}\0${change.id}`, change);
    return this.#flushIfFull(change.body?.length ?? 0);
  }

  async #flushIfFull(addedLength: number): Promise<void> {
    this.#heldLength += addedLength;
    const count = this.#heldRecords.size + this.#heldItems.size;
    if (count >= MAX_HELD_WRITES || this.#heldLength >= MAX_HELD_LENGTH) await this.flush();
  }
}

/** The parser's own message would quote the record, which may hold a secret. */
function parse<T>(kind: string, body: string): T {
  try {
    return JSON.parse(body) as T;
  } catch {
    throw new Error(`a record of kind "${kind}" is damaged`);
  }
}
