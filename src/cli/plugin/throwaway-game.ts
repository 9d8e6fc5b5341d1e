import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { pino } from "pino";
import { parse } from "yaml";
import { FEATURES } from "../../core/features/index.ts";
import type { Dispatcher } from "../../core/game/commands/dispatcher.ts";
import { foundGame } from "../../core/game/founding.ts";
import type { Game } from "../../core/game/game.ts";
import { openGame } from "../../core/game/open-game.ts";
import { gameHost } from "../../core/service/plugins/game-host.ts";
import { locateStore, openStore } from "../../core/store/open.ts";
import { ExplainedError } from "../../platform/errors.ts";
import { findHome } from "../../platform/home.ts";
import { CORE_SETTINGS } from "../../platform/settings/index.ts";
import type { Manifest } from "../../plugins/files/manifest.ts";
import { PluginManager } from "../../plugins/manager.ts";
import { invalid } from "./report.ts";

export interface Trial {
  readonly path: string;
  readonly manifest: Manifest;
  /** Each as `key=value`. */
  readonly config?: readonly string[] | undefined;
  onLog?(level: string, message: string): void;
  /** Called before the plugin loads. */
  prepare?(game: Game): void;
}

/** Loads one plugin into a new game that has no sockets, and deletes the game afterwards. */
export async function withThrowawayGame(
  trial: Trial,
  use: (game: Game, plugins: PluginManager, dispatcher: Dispatcher) => Promise<void> | void,
): Promise<void> {
  const { path, manifest } = trial;
  const given = Object.fromEntries((trial.config ?? []).map((pair) => readSetting(manifest, pair)));
  const home = findHome(mkdtempSync(join(tmpdir(), "holomush-try-")));
  const remove = (): void => rmSync(home.config, { recursive: true, force: true });
  process.once("exit", remove).once("SIGINT", () => process.exit(130));
  mkdirSync(home.plugins);
  const link = basename(resolve(path)).replace(/^[_.#~]+/, "");
  symlinkSync(resolve(path), join(home.plugins, link));

  const write = (json: string): void => {
    const { level, msg, plugin, call } = JSON.parse(json) as Record<string, string>;
    if (plugin && !call) trial.onLog?.(level ?? "", msg ?? "");
  };
  const log = pino(
    { level: trial.onLog ? "debug" : "silent", formatters: { level: (level) => ({ level }) } },
    { write },
  );
  const settings = CORE_SETTINGS.parse({});
  const store = await openStore(locateStore(home, settings));
  const open = openGame({ store, settings, log, features: FEATURES }, await store.load());
  const { game } = open;
  await foundGame(game, undefined);
  game.hooks.run("start");
  trial.prepare?.(game);

  const plugins = new PluginManager(gameHost(open, home), [home.plugins], {
    [manifest.name]: given,
  });
  try {
    await plugins.started;
    const { loadError } = plugins.info(manifest.name);
    if (loadError) throw invalid(loadError);
    await use(game, plugins, open.dispatcher);
  } finally {
    await plugins.stop();
    game.expiry.stop();
    game.background.stop();
    await game.journal.durable();
    await store.close();
  }
}

function readSetting({ config }: Manifest, pair: string): [string, unknown] {
  const [, key, text = ""] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
  if (!key) throw new ExplainedError("--config needs a key and a value", "Write it as key=value.");
  try {
    return [key, config[key]?.type === "string" ? text : parse(text)];
  } catch {
    return [key, text];
  }
}
