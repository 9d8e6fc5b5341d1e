import type { RecordChange } from "../store.ts";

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
  #held = new Map<string, RecordChange>();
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

  async flush(): Promise<void> {
    const changes = [...this.#held.values()];
    this.#held = new Map();
    this.#heldLength = 0;
    if (changes.length > 0) await this.#tables.writeRecords(changes);
  }

  async #hold(change: RecordChange): Promise<void> {
    this.#held.set(`${change.kind}\0${change.id}`, change);
    this.#heldLength += change.body?.length ?? 0;
    if (this.#held.size >= MAX_HELD_WRITES || this.#heldLength >= MAX_HELD_LENGTH) {
      await this.flush();
    }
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
