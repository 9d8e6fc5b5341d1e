import { join } from "node:path";
import { type Home, PACKAGE_ROOT } from "../../platform/home.ts";
import { PluginManager } from "../../plugins/manager.ts";
import type { Game } from "../game.ts";
import { gameHost } from "./game-host.ts";

export type RunningPlugins = PluginManager;

export const BUNDLED_PLUGINS = join(PACKAGE_ROOT, "plugins");

/** Returns at once: starting plugins never delays logins. */
export function startPlugins(game: Game, home: Home): RunningPlugins {
  return new PluginManager(
    gameHost(game, home),
    [home.plugins, BUNDLED_PLUGINS],
    game.settings.plugins,
  );
}
