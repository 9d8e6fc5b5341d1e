import { mkdirSync, mkdtempSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pino } from "pino";
import { parse } from "yaml";
import { FEATURES } from "../../core/features/index.ts";
import { foundGame } from "../../core/game/founding.ts";
import type { Game } from "../../core/game/game.ts";
import { type OpenGame, openGame } from "../../core/game/open-game.ts";
import { gameHost } from "../../core/service/plugins/game-host.ts";
import { locateStore, openStore } from "../../core/store/open.ts";
import type { Clock } from "../../platform/clock.ts";
import { ExplainedError } from "../../platform/errors.ts";
import { findHome, type Home } from "../../platform/home.ts";
import { CORE_SETTINGS } from "../../platform/settings/index.ts";
import type { Manifest } from "../../plugins/files/manifest.ts";
import type { Host } from "../../plugins/host.ts";
import type { SendHttp } from "../../plugins/http/request.ts";
import { PluginManager } from "../../plugins/manager.ts";
import type { Settings } from "../../plugins/slot.ts";
import { invalid } from "./report.ts";

export interface TrialPlugin {
  readonly path: string;
  readonly manifest: Manifest;
  /** Each as `key=value`. */
  readonly config?: readonly string[] | undefined;
}

export interface Trial {
  readonly plugins: readonly TrialPlugin[];
  readonly clock?: Clock;
  /** By default, no request is sent. */
  readonly sendHttp?: SendHttp;
  /** Empty plugins to add, by name, in place of those that are required. */
  readonly standIns?: readonly string[];
  /** What the plugins get in place of parts of the real game. */
  readonly overrides?: Partial<Host>;
  onLog?(level: string, message: string): void;
  /** Makes the error for plugins that do not load. By default their mistakes are printed. */
  loadFailure?(mistakes: string): Error;
  /** Called before the plugins load. */
  prepare?(game: Game): void;
}

export interface ThrowawayGame extends OpenGame {
  readonly plugins: PluginManager;
}

const sendNothing: SendHttp = () => Promise.reject(new Error("this game sends no requests"));

/** Loads plugins into a new game that has no sockets, and deletes the game afterwards. */
export async function withThrowawayGame(
  trial: Trial,
  use: (game: ThrowawayGame) => Promise<void> | void,
): Promise<void> {
  const home = findHome(mkdtempSync(join(tmpdir(), "holomush-try-")));
  const remove = (): void => rmSync(home.config, { recursive: true, force: true });
  const interrupt = (): never => process.exit(130);
  process.once("exit", remove).once("SIGINT", interrupt);
  try {
    await playIn(home, trial, use);
  } finally {
    process.off("exit", remove).off("SIGINT", interrupt);
    remove();
  }
}

async function playIn(
  home: Home,
  trial: Trial,
  use: (game: ThrowawayGame) => Promise<void> | void,
): Promise<void> {
  mkdirSync(home.plugins);
  const given: Record<string, Settings> = {};
  for (const { path, manifest, config = [] } of trial.plugins) {
    const link = statSync(path).isDirectory() ? manifest.name : `${manifest.name}.lua`;
    symlinkSync(resolve(path), join(home.plugins, link));
    given[manifest.name] = Object.fromEntries(config.map((pair) => readSetting(manifest, pair)));
  }
  for (const name of trial.standIns ?? [])
    writeFileSync(join(home.plugins, `${name}.lua`), "return");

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

  const host = Object.assign(
    gameHost(open, home, trial.clock, trial.sendHttp ?? sendNothing),
    trial.overrides,
  );
  const plugins = new PluginManager(host, [home.plugins], given);
  try {
    await plugins.started;
    const errors = plugins.list().flatMap(({ name, loadError }) => {
      if (!loadError) return [];
      return trial.plugins.length > 1 ? `${name}: ${loadError}` : loadError;
    });
    if (errors.length > 0) throw (trial.loadFailure ?? invalid)(errors.join("\n"));
    await use({ ...open, plugins });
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
  if (!key) throw new ExplainedError("A setting needs a key and a value", "Write it as key=value.");
  try {
    return [key, config[key]?.type === "string" ? text : parse(text)];
  } catch {
    return [key, text];
  }
}
