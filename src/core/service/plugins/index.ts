import type { Home } from "../../../platform/home.ts";
import { BUNDLED_PLUGINS } from "../../../plugins/files/bundled.ts";
import { PluginManager } from "../../../plugins/manager.ts";
import type { Game } from "../../game/game.ts";
import { gameHost } from "./game-host.ts";

export type RunningPlugins = PluginManager;

/** Returns at once: starting plugins never delays logins. */
export function startPlugins(game: Game, home: Home): RunningPlugins {
  return new PluginManager(
    gameHost(game, home),
    [home.plugins, BUNDLED_PLUGINS],
    game.settings.plugins,
  );
}
