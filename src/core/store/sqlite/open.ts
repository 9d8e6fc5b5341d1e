import type { Database } from "better-sqlite3";
import { ExplainedError } from "../../../platform/errors.ts";
import type { Store } from "../store.ts";
import { connect, lockDatabase, unreadable } from "./connection.ts";
import { migrate } from "./migrations.ts";
import { type OnRescued, WatchedStore } from "./watched-store.ts";

/** Opens the database at `path` for one Core alone, creating and migrating it as needed. */
export async function openSqliteStore(path: string, onRescued?: OnRescued): Promise<Store> {
  let lock: Database | undefined;
  let db: Database | undefined;
  try {
    lock = lockDatabase(path);
    db = connect(path);
    await migrate(db);
    return new WatchedStore(db, lock, onRescued);
  } catch (error) {
    db?.close();
    lock?.close();
    throw error instanceof ExplainedError ? error : unreadable(path, error);
  }
}
