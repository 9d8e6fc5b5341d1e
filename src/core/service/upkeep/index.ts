import type { Home } from "../../../platform/home.ts";
import { forgetOldVisits } from "../../features/community/addresses.ts";
import type { Game } from "../../game/game.ts";
import { locateStore } from "../../store/open.ts";
import type { Head } from "../../store/store.ts";
import { type BackUp, keepBackedUp } from "./backups.ts";
import { keepCertificatesRenewed } from "./certificates.ts";
import { ClockWatch } from "./clock.ts";
import { EmailSender } from "./email.ts";
import { keepEndingIdleScenes } from "./idle-scenes.ts";
import { reportRefusals } from "./refusals.ts";
import { repeat } from "./repeat.ts";
import { keepHistoryTrimmed } from "./retention.ts";

const FORGET_ADDRESSES_EVERY_MS = 3_600_000;

interface UpkeepOptions {
  /** The end of the log as the last Core left it. */
  readonly loaded: Head;
  readonly backUp: BackUp;
  reloadCertificate(): void;
}

/** Starts the work that the leading Core does now and then. Gives the function that stops it. */
export function startUpkeep(game: Game, home: Home, options: UpkeepOptions): () => Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  reportRefusals(game);
  const clock = new ClockWatch(game, options.loaded);
  const chores = [
    clock.keepReading(signal),
    repeat(0, signal, async () => {
      forgetOldVisits(game);
      return FORGET_ADDRESSES_EVERY_MS;
    }),
    keepEndingIdleScenes(game, signal),
    keepBackedUp(game, home, options.backUp, signal),
    keepCertificatesRenewed(home.certs, game.log, options.reloadCertificate, clock, signal),
    keepHistoryTrimmed(game, locateStore(home, game.settings), clock, signal),
  ];
  const { smtp_url } = game.settings;
  if (smtp_url) chores.push(new EmailSender(game, smtp_url).keepSending(signal));
  return async () => {
    stopping.abort();
    await Promise.all(chores);
  };
}
