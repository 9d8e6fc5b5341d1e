import { join } from "node:path";
import { SYSTEM_CLOCK } from "../../../platform/clock.ts";
import type { Home } from "../../../platform/home.ts";
import { merged } from "../../../platform/merged.ts";
import { isBundledName } from "../../../plugins/files/bundled.ts";
import type { CommandRunner, CommandSet, Host, Saved } from "../../../plugins/host.ts";
import { httpClient } from "../../../plugins/http/client.ts";
import { text } from "../../../protocol/blocks.ts";
import type { TableSpec } from "../../engine/table.ts";
import { setPluginTopics } from "../../features/basics/plugin-topics.ts";
import { clearPanels } from "../../features/clients/panels.ts";
import { listenForAnswers } from "../../features/questions/answer.ts";
import { dropQuestions } from "../../features/questions/question.ts";
import type { OpenGame } from "../../game/open-game.ts";
import { answerCommand, PluginCommands } from "./commands.ts";
import { GameDraft } from "./draft.ts";
import { HttpRequests } from "./http-requests.ts";
import { nameClashes } from "./name-clashes.ts";
import { PluginStores } from "./plugin-stores.ts";
import { declarePowers } from "./powers.ts";
import { Schedules } from "./schedules.ts";
import { Wrappers } from "./wrappers.ts";

/** A plugin that is behind reads about this much of the log at a time. */
const PAGE_BYTES = 1024 * 1024;

const PLUGINS: TableSpec<Saved & { id: string }> = { kind: "plugin" };
/** Kept so that a command that is sent again after a restart finds its plugin, loaded yet or not. */
const DECLARED: TableSpec<{ id: string; hosts?: readonly string[] } & Partial<CommandSet>> = {
  kind: "plugin_commands",
};

/** The game, as the plugin manager sees it. */
export function gameHost(
  { game, commands: registry }: OpenGame,
  home: Home,
  clock = SYSTEM_CLOCK,
  sendHttp = httpClient(),
): Host {
  const saved = game.table(PLUGINS);
  const declared = game.table(DECLARED);
  const commands = new PluginCommands(registry);
  const wrappers = new Wrappers(registry, clock, game.log);
  const stores = new PluginStores(game, game.settings.plugin_store_mib);
  const schedules = new Schedules(game, clock);
  const requests = new HttpRequests(game, clock, sendHttp);
  const services = { game, stores, requests };
  const runners = new Map<string, CommandRunner>();
  listenForAnswers(game, (question) => {
    const runner = runners.get(question.plugin);
    return runner && answerCommand(question, runner, declared.get(question.plugin)?.commands ?? []);
  });
  const save: Host["save"] = (id, changes) =>
    game.transact(() => void saved.put(merged(saved.get(id) ?? { id }, changes)));
  const restoreCommands: Host["restoreCommands"] = (plugin, runner) => {
    // Version 0.1.0 did not store whether a plugin was bundled.
    const { isBundled = isBundledName(plugin), commands: own = [] } = declared.get(plugin) ?? {};
    runners.set(plugin, runner);
    commands.set({ plugin, isBundled }, runner, own);
    wrappers.set(plugin, runner, own);
  };

  return {
    log: game.log,
    clock,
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
      game.store.readEvents({
        afterSeq,
        throughSeq,
        limit,
        maxBytes: PAGE_BYTES,
        newestFirst: false,
      }),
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
    capabilityToWrap: (name) => wrappers.capabilityFor(name),
    restoreCommands,
    adopt(
      plugin,
      runner,
      { isBundled, commands: declarations, handlers, topics, hosts, powers, may, commit },
    ) {
      commands.check({ plugin, isBundled }, declarations);
      const newHosts = hosts.filter((host) => !declared.get(plugin)?.hosts?.includes(host));
      const steps = handlers.flatMap(({ kind, name }) => (kind === "on_answer" ? name : []));
      const known = new Set(declared.get(plugin)?.commands?.map(({ name }) => name));
      try {
        game.transact(() => {
          declared.put({ id: plugin, isBundled, commands: declarations, hosts });
          declarePowers(game, plugin, powers, declarations);
          restoreCommands(plugin, runner);
          if (!may("ui.panel")) clearPanels(game, plugin);
          game.world.restrictions.setLapsed(plugin, !may("rules.write"));
          game.world.lookSections.setLapsed(plugin, !may("ui.look"));
          setPluginTopics(game, plugin, topics);
          dropQuestions(game, plugin, steps);
          commit();
          requests.open(plugin, runner);
          schedules.set(plugin, runner, handlers);
        });
      } catch (error) {
        restoreCommands(plugin, runner);
        throw error;
      }
      const added = declarations
        .filter(({ wraps }) => !wraps)
        .map(({ name }) => name)
        .filter((name) => !known.has(name));
      const reach =
        newHosts.length > 0 ? [`It may now send requests to ${newHosts.join(", ")}.`] : [];
      return [...nameClashes(game, added), ...reach];
    },
    withdraw(plugin) {
      runners.delete(plugin);
      commands.remove(plugin);
      wrappers.remove(plugin);
      game.transact(() => {
        save(plugin, { position: undefined });
        declared.delete(plugin);
        game.world.restrictions.setLapsed(plugin, true);
        game.world.lookSections.setLapsed(plugin, true);
        schedules.remove(plugin);
        requests.remove(plugin);
        dropQuestions(game, plugin, []);
        setPluginTopics(game, plugin, []);
        clearPanels(game, plugin);
      });
    },
    tick: () => schedules.runDue(),
    close() {
      schedules.close();
      requests.close();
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
