import { type Home, packageInfo } from "../../../platform/home.ts";
import type { Admin } from "../../../protocol/admin.ts";
import { policyOf } from "../../features/community/policy.ts";
import type { Game } from "../../game/game.ts";
import { locateStore, nameOfStore } from "../../store/open.ts";
import type { RunningPlugins } from "../plugins/index.ts";
import type { Links } from "../rpc/links.ts";
import { latestBackupMs } from "../upkeep/backups.ts";
import { change } from "./change.ts";
import { checkRestart, type Ending, type Lifecycle, recordEnding } from "./shutdown.ts";

export interface CoreParts {
  readonly game: Game;
  readonly gameId: string;
  readonly home: Home;
  readonly plugins: RunningPlugins;
  readonly links: Links;
  readonly lifecycle: Lifecycle;
}

type ProcessAdmin = Pick<Admin, "getStatus" | "locateDatabase" | "stop" | "restart">;

export function processAdmin(parts: CoreParts): ProcessAdmin {
  const { game, gameId, home, plugins, links, lifecycle } = parts;
  // Read now, because an upgrade changes the file under a running Core.
  const { version } = packageInfo();
  const end = async (ending: Ending) => {
    // A game that cannot be saved can still be stopped.
    await change(game, () => recordEnding(game, "cli", ending)).catch(() => {});
    lifecycle.end(ending);
    return {};
  };

  return {
    getStatus: async () => ({
      gameName: policyOf(game).game_name,
      gameId,
      version,
      pid: process.pid,
      startedMs: game.startedMs,
      database: nameOfStore(locateStore(home, game.settings)),
      paused: game.journal.failure?.message,
      players: game.world.connectedCharacters().length,
      gateways: links.size,
      characters: game.accounts.memberships.size,
      objects: game.world.entities.size,
      pluginsRunning: plugins.list().filter(({ state }) => state === "running").length,
      pluginsFailing: plugins.list().filter(({ loadError }) => loadError).length,
      memoryBytes: process.memoryUsage.rss(),
      lastBackupMs: await latestBackupMs(home, game.settings).catch(() => undefined),
    }),
    locateDatabase: async () => ({ url: withPassword(game.settings.database_url) }),
    stop: () => end("stop"),
    restart: () => checkRestart(lifecycle).then(() => end("restart")),
  };
}

/** An admin's shell does not have the variables of the Core's service. */
function withPassword(url: string | undefined): string | undefined {
  const { PGPASSWORD } = process.env;
  if (!url || !PGPASSWORD) return url;
  const parsed = new URL(url);
  if (!parsed.password && !parsed.searchParams.has("password")) {
    parsed.searchParams.set("password", PGPASSWORD);
  }
  return parsed.href;
}
