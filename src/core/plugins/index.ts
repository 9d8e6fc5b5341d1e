import type { Home } from "../../platform/home.ts";
import type { Game } from "../game.ts";

export interface RunningPlugins {
  stop(): Promise<void>;
}

/** Returns at once: starting plugins never delays logins. */
export function startPlugins(_game: Game, _home: Home): RunningPlugins {
  return { stop: async () => {} };
}
