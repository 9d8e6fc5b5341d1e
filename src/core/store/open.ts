import { join } from "node:path";
import type { Home } from "../../platform/home.ts";
import type { Logger } from "../../platform/log.ts";
import type { CoreSettings } from "../../platform/settings/index.ts";
import { openSqliteStore } from "./sqlite/open.ts";
import type { Store } from "./store.ts";

/** Opens the store that the settings name, for this Core alone. */
export async function openStore(home: Home, _settings: CoreSettings, _log: Logger): Promise<Store> {
  return openSqliteStore(join(home.data, "holomush.db"));
}
