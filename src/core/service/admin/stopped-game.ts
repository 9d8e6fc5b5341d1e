import type { Home } from "../../../platform/home.ts";
import { createLogger } from "../../../platform/log.ts";
import type { CoreSettings } from "../../../platform/settings/index.ts";
import type { RecordsAdmin } from "../../../protocol/admin.ts";
import { FEATURES } from "../../features/index.ts";
import { openGame } from "../../game/open-game.ts";
import { refuseUnfinishedCopy, requireGame, using } from "../../store/copy.ts";
import { locateStore, openStore } from "../../store/open.ts";
import { certificateAdmin } from "./certificates.ts";
import { GatewayCertificates } from "./gateway-certificates.ts";
import { userAdmin } from "./users.ts";

/** Loads a game that no Core has, with no sockets and no plugins, for as long as `work` takes. */
export async function withStoppedGame<T>(
  home: Home,
  settings: CoreSettings,
  work: (admin: RecordsAdmin) => Promise<T>,
): Promise<T> {
  const location = locateStore(home, settings);
  await requireGame(location);
  return using(openStore(location), async (store) => {
    const snapshot = await store.load();
    refuseUnfinishedCopy(snapshot);
    const log = createLogger("cli", { log_format: "text", log_level: "error" });
    const { game } = openGame({ store, settings, log, features: FEATURES }, snapshot);
    game.expiry.stop();
    game.hooks.run("start");
    try {
      const issued = new GatewayCertificates(game, home.certs);
      return await work({ ...userAdmin(game), ...certificateAdmin(home.certs, issued) });
    } finally {
      await game.journal.durable();
      await game.background.idle();
      await game.journal.durable();
    }
  });
}
