import type { Home } from "../../../platform/home.ts";
import { BUNDLED_PLUGINS } from "../../../plugins/files/bundled.ts";
import { PluginManager } from "../../../plugins/manager.ts";
import type { OpenGame } from "../../game/open-game.ts";
import { gameHost } from "./game-host.ts";

export type RunningPlugins = PluginManager;

/** Returns at once: starting plugins never delays logins. */
export function startPlugins(open: OpenGame, home: Home): RunningPlugins {
  return new PluginManager(
    gameHost(open, home),
    [home.plugins, BUNDLED_PLUGINS],
    open.game.settings.plugins,
  );
}
