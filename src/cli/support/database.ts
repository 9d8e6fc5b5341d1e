import { resolve } from "node:path";
import type { Command } from "commander";
import type { StoreLocation } from "../../core/store/open.ts";
import { ExplainedError, messageOf } from "../../platform/errors.ts";
import type { Home } from "../../platform/home.ts";
import { isDatabaseUrl } from "../../platform/settings/store.ts";
import { withCore } from "./admin.ts";
import { isNotRunning } from "./command-error.ts";
import { coreSettingsOf, homeOf } from "./options.ts";
import { note } from "./output.ts";

const stores = () => import("../../core/store/open.ts");

/** A running Core has the last word, because it may have been given its database by a flag. */
export async function databaseOf(command: Command): Promise<StoreLocation> {
  const running = await withCore(command, (admin) => admin.locateDatabase({})).catch((error) => {
    if (!isNotRunning(error))
      note(`Using the database that the settings name. ${messageOf(error)}`);
  });
  const settings = running ? { database_url: running.url } : coreSettingsOf(command);
  return (await stores()).locateStore(homeOf(command), settings);
}

/** Reads a URL, the path of an SQLite file, or "sqlite" for the home's own file. */
export async function locatePlace(home: Home, flag: string, place: string): Promise<StoreLocation> {
  if (place === "sqlite") return (await stores()).locateStore(home, {});
  if (isDatabaseUrl(place)) return { url: place };
  // A mistyped URL must not become the name of a file, with its password in it.
  if (place && !/^\w{2,}:|:\/\/|:.*@/.test(place)) return { file: resolve(place) };
  throw new ExplainedError(
    `${flag}: expected "sqlite", a path, or a URL such as postgres://user:password@host/database`,
    "Percent-encode any / ? # @ or % in the password.",
  );
}
