import { pino } from "pino";
import { onTestFinished } from "vitest";
import { openGame } from "../../src/core/game/open-game.ts";
import { locateStore, openStore } from "../../src/core/store/open.ts";
import { findHome } from "../../src/platform/home.ts";
import { CORE_SETTINGS } from "../../src/platform/settings/index.ts";
import { temporaryFolder } from "../support/process.ts";

/** The engine with no features. Its store is a new one with no world, unless `home` has one. */
export const bareGame = async (home) => (await openBareGame(home)).game;

export async function openBareGame(home = temporaryFolder()) {
  const [settings, log] = [CORE_SETTINGS.parse({}), pino({ level: "silent" })];
  const store = await openStore(locateStore(findHome(home), settings));
  onTestFinished(() => store.close());
  return openGame({ store, settings, log, features: [] }, await store.load());
}
