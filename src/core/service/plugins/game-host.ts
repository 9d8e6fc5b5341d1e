import { join } from "node:path";
import type { Home } from "../../../platform/home.ts";
import { merged } from "../../../platform/merged.ts";
import type { CommandSet, Host, Saved } from "../../../plugins/host.ts";
import { text } from "../../../protocol/blocks.ts";
import type { TableSpec } from "../../engine/table.ts";
import { clearPanels } from "../../features/clients/panels.ts";
import type { OpenGame } from "../../game/open-game.ts";
import { PluginCommands } from "./commands.ts";
import { GameDraft } from "./draft.ts";
import { PluginStores } from "./plugin-stores.ts";

const PLUGINS: TableSpec<Saved & { id: string }> = { kind: "plugin" };
/** Kept so that a command that is sent again after a restart finds its plugin, loaded yet or not. */
const DECLARED: TableSpec<{ id: string } & Partial<CommandSet>> = {
  kind: "plugin_commands",
};

/** The game, as the plugin manager sees it. */
export function gameHost({ game, commands: registry }: OpenGame, home: Home): Host {
  const saved = game.table(PLUGINS);
  const declared = game.table(DECLARED);
  const commands = new PluginCommands(registry);
  const stores = new PluginStores(game, game.settings.plugin_store_mib);
  const services = { game, commands, stores };
  const save: Host["save"] = (id, changes) =>
    game.transact(() => void saved.put(merged(saved.get(id) ?? { id }, changes)));

  return {
    log: game.log,
    dataFolders: join(home.data, "plugin-files"),
    get head() {
      return game.journal.durableSeq;
    },
    get isPaused() {
      return game.journal.failure !== undefined;
    },
    onCommit(listener) {
      game.journal.on("committed", (entries) =>
        listener(entries.map(({ event }) => event).filter((event) => event !== undefined)),
      );
    },
    readEvents: (afterSeq, throughSeq, limit) =>
      game.store.readEvents({ afterSeq, throughSeq, limit, newestFirst: false }),
    draft: (caller) => new GameDraft(services, caller),
    causeOf: (event) => game.monitor?.causeOf(event),
    traceCommit(span, commit) {
      const { seq } = game.journal;
      commit();
      game.monitor?.traceCommit(span, seq);
    },

    running: () =>
      [...saved.all()].filter(({ position }) => position !== undefined).map(({ id }) => id),
    saved: (plugin) => saved.get(plugin) ?? {},
    save,
    checkCommands: (plugin, { isBundled, commands: declarations }) =>
      commands.check({ plugin, isBundled }, declarations),
    setCommands(plugin, runner, given) {
      if (given) game.transact(() => declared.put({ id: plugin, ...given }));
      const { isBundled = false, commands: declarations = [] } = declared.get(plugin) ?? {};
      commands.set({ plugin, isBundled }, runner, declarations);
    },
    withdraw(plugin) {
      commands.remove(plugin);
      game.transact(() => {
        save(plugin, { position: undefined });
        declared.delete(plugin);
        clearPanels(game, plugin);
      });
    },
    tellWizards(message) {
      const wizards = game.world
        .connectedCharacters()
        .filter(({ id }) => game.accounts.hasRole(id, "wizard"));
      game.transact(() => {
        for (const { id } of wizards) game.sessions.show(id, [text(message)]);
      });
    },
  };
}
