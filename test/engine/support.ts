import { pino } from "pino";
import { onTestFinished } from "vitest";
import { Game } from "../../src/core/game/game.ts";
import { locateStore, openStore } from "../../src/core/store/open.ts";
import { findHome } from "../../src/platform/home.ts";
import { CORE_SETTINGS } from "../../src/platform/settings/index.ts";
import { temporaryFolder } from "../support/process.ts";

/** The engine with no features. Its store is a new one with no world, unless `home` has one. */
export async function bareGame(home = temporaryFolder()) {
  const [settings, log] = [CORE_SETTINGS.parse({}), pino({ level: "silent" })];
  const store = await openStore(locateStore(findHome(home), settings));
  onTestFinished(() => store.close());
  return new Game({ store, settings, log, features: [] }, await store.load());
}
