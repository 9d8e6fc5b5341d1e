import type { Home } from "../../../platform/home.ts";
import type { Game } from "../../game/game.ts";
import { locateStore } from "../../store/open.ts";
import { type BackUp, keepBackedUp } from "./backups.ts";
import { keepCertificatesRenewed } from "./certificates.ts";
import { keepHistoryTrimmed } from "./retention.ts";

interface UpkeepOptions {
  readonly backUp: BackUp;
  reloadCertificate(): void;
}

/** Starts the work that the leading Core does now and then. Gives the function that stops it. */
export function startUpkeep(game: Game, home: Home, options: UpkeepOptions): () => Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const chores = [
    keepBackedUp(game, home, options.backUp, signal),
    keepCertificatesRenewed(home.certs, game.log, options.reloadCertificate, signal),
    keepHistoryTrimmed(game, locateStore(home, game.settings), signal),
  ];
  return async () => {
    stopping.abort();
    await Promise.all(chores);
  };
}
