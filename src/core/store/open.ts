import { join } from "node:path";
import type { Home } from "../../platform/home.ts";
import type { CoreSettings } from "../../platform/settings/index.ts";
import { Archive } from "./archive.ts";
import type { Succession } from "./postgres/election.ts";
import { openSqliteStore } from "./sqlite/open.ts";
import { openSqliteTables } from "./sqlite/tables.ts";
import type { OnRescued } from "./sqlite/watched-store.ts";
import type { Store } from "./store.ts";

/** An SQLite file, or a PostgreSQL database. The URL may hold a password: never show it. */
export type StoreLocation = { readonly file: string } | { readonly url: string };

export function locateStore(
  home: Home,
  settings: Pick<CoreSettings, "database_url">,
): StoreLocation {
  const url = settings.database_url;
  return url ? { url } : { file: join(home.data, "holomush.db") };
}

/** Safe to show: a path, or a URL without its user, password and parameters. */
export function nameOfStore(location: StoreLocation): string {
  if ("file" in location) return location.file;
  const { host, pathname } = new URL(location.url);
  return `postgres://${host}${pathname}`;
}

/**
 * Opens a store for this process alone, creating and migrating it as needed. One that is in use is
 * refused, unless it is on PostgreSQL and the caller takes part in the `succession`.
 */
export async function openStore(
  location: StoreLocation,
  succession?: Succession,
  onRescued?: OnRescued,
): Promise<Store> {
  if ("file" in location) return openSqliteStore(location.file, onRescued);
  const { openPostgresStore } = await import("./postgres/postgres-store.ts");
  return openPostgresStore(location.url, succession);
}

/** Opens an existing store for an admin's work, whether or not a Core is running on it. */
export async function openArchive(location: StoreLocation): Promise<Archive> {
  if ("file" in location) return new Archive(openSqliteTables(location.file));
  const { openPostgresTables } = await import("./postgres/tables.ts");
  return new Archive(await openPostgresTables(location.url));
}
