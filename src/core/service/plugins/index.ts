import { setTimeout as sleep } from "node:timers/promises";
import type { Home } from "../../../platform/home.ts";
import { BUNDLED_PLUGINS } from "../../../plugins/files/bundled.ts";
import { PluginManager } from "../../../plugins/manager.ts";
import type { OpenGame } from "../../game/open-game.ts";
import { gameHost } from "./game-host.ts";

export type RunningPlugins = PluginManager;

/** The longest that a line with no known command waits for the plugins to start. */
const MAX_WAIT_MS = 10_000;

/** Returns at once: starting plugins never delays logins. */
export function startPlugins(open: OpenGame, home: Home): RunningPlugins {
  const plugins = new PluginManager(
    gameHost(open, home),
    [home.plugins, BUNDLED_PLUGINS],
    open.game.settings.plugins,
  );
  const overdue = sleep(MAX_WAIT_MS, undefined, { ref: false });
  open.commands.expectMoreUntil(Promise.race([plugins.started, overdue]));
  return plugins;
}
