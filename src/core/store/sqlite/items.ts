import type { Database, Statement } from "better-sqlite3";
import { boundsOf, firstPage, type ItemRow, itemOf, storedKey } from "../items.ts";
import type { Item, ItemChange, ItemPage, ItemQuery } from "../store.ts";

/** Reads and writes the table `items`. */
export class SqliteItems {
  readonly #db: Database;
  readonly #get: Statement<[string, string], string>;
  readonly #put: Statement;
  readonly #delete: Statement;
  /** By their text, of which there are four. */
  readonly #scans = new Map<string, Statement<unknown[], ItemRow>>();

  constructor(db: Database) {
    const oneItem = "items WHERE collection = ? AND key = ?";
    this.#db = db;
    this.#get = db.prepare<[string, string], string>(`SELECT value FROM ${oneItem}`).pluck();
    this.#delete = db.prepare(`DELETE FROM ${oneItem}`);
    this.#put = db.prepare(
      "INSERT INTO items VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET value = excluded.value",
    );
  }

  read(collection: string, keys: readonly string[]): Item[] {
    return keys.flatMap((key) => {
      const value = this.#get.get(collection, storedKey(key));
      return value === undefined ? [] : { key, value };
    });
  }

  scan(query: ItemQuery): ItemPage {
    return firstPage(this.#inOrder(query), query);
  }

  write(changes: readonly ItemChange[]): void {
    for (const { collection, key, value } of changes) {
      if (value === null) this.#delete.run(collection, storedKey(key));
      else this.#put.run(collection, storedKey(key), value);
    }
  }

  *#inOrder(query: ItemQuery): Generator<Item> {
    const sql = `SELECT key, ${query.keysOnly ? "'' AS" : ""} value FROM items
      WHERE collection = ? AND key >= ? AND key < ? ORDER BY key ${query.reverse ? "DESC" : ""}`;
    const statement = this.#scans.get(sql) ?? this.#db.prepare<unknown[], ItemRow>(sql);
    this.#scans.set(sql, statement);
    const { low, high } = boundsOf(query);
    for (const row of statement.iterate(query.collection, low, high)) yield itemOf(row);
  }
}
