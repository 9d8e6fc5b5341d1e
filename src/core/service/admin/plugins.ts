import type { PluginInfo } from "../../../plugins/slot.ts";
import type { Admin } from "../../../protocol/admin.ts";
import type { Plugin } from "../../../protocol/gen/holomush/admin/v1/admin.js";
import { audit } from "../../features/community/staff.ts";
import type { Game } from "../../game/game.ts";
import type { RunningPlugins } from "../plugins/index.ts";
import { change } from "./change.ts";

type PluginAdmin = Pick<Admin, Extract<keyof Admin, `${string}Plugin${string}`>>;

export function pluginAdmin(game: Game, plugins: RunningPlugins): PluginAdmin {
  const actOn = async (name: string, action: string, act: () => Promise<PluginInfo>) => {
    // This refuses a name that is not a plugin's.
    plugins.info(name);
    await change(game, () => audit(game, "cli", `plugin ${action}`, name));
    const info = await act();
    await game.journal.durable();
    return pluginOf(info);
  };
  return {
    listPlugins: async () => ({ plugins: plugins.list().map(pluginOf) }),
    getPlugin: async ({ name }) => pluginOf(plugins.info(name)),
    enablePlugin: ({ name }) => actOn(name, "enable", () => plugins.setEnabled(name, true)),
    disablePlugin: ({ name }) => actOn(name, "disable", () => plugins.setEnabled(name, false)),
    reloadPlugin: ({ name }) => actOn(name, "reload", () => plugins.reload(name)),
    getPluginLog: async ({ name }) => ({ lines: [...plugins.logs(name)] }),
  };
}

function pluginOf({ manifest, config, path = "", ...state }: PluginInfo): Plugin {
  const settings = Object.entries(config).map(([key, value]) => [key, JSON.stringify(value)]);
  return {
    ...state,
    path,
    version: manifest?.version ?? "",
    type: manifest?.type ?? "",
    description: manifest?.description ?? "",
    capabilities: manifest?.capabilities ?? [],
    hosts: manifest?.hosts ?? [],
    requires: manifest?.requires ?? [],
    streams: manifest?.streams ?? [],
    config: Object.fromEntries(settings),
  };
}
