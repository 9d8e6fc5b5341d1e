import { mkdir, readdir, rm } from "node:fs/promises";
import { basename, join, resolve } from "node:path";
import { codeOf, messageOf } from "../../../platform/errors.ts";
import type { Home } from "../../../platform/home.ts";
import type { CoreSettings } from "../../../platform/settings/index.ts";
import type { Game } from "../../game/game.ts";
import { repeat } from "./repeat.ts";
import { tellWizards } from "./tell-wizards.ts";

const HOUR_MS = 3_600_000;
/** A backup that is due waits this long after a start, while players come back. */
const SETTLE_MS = 60_000;

/** Only files with such names are ever deleted. */
const SCHEDULED = /^scheduled-(\d{4}-\d\d-\d\d)T(\d\d)(\d\d)(\d\d)Z\.tar\.gz$/;
const LEFT_BY_A_CRASH = /^\.scheduled-.*\.tar\.gz\.partial-/;

/** Writes a verified backup, in another process. */
export type BackUp = (file: string, signal: AbortSignal) => Promise<void>;

export function backupFolder(home: Home, { backup_folder }: CoreSettings): string {
  return backup_folder ? resolve(home.config, backup_folder) : join(home.data, "../backups");
}

export async function latestBackupMs(
  home: Home,
  settings: CoreSettings,
): Promise<number | undefined> {
  const names = await namesIn(backupFolder(home, settings));
  // One from when the clock was wrong must not put off all others.
  return scheduled(names).findLast(({ timeMs }) => timeMs <= Date.now())?.timeMs;
}

/** Makes a backup every `backup_hours`, and keeps the latest `backups_kept`. */
export async function keepBackedUp(
  game: Game,
  home: Home,
  backUp: BackUp,
  signal: AbortSignal,
): Promise<void> {
  const { settings, log } = game;
  const intervalMs = settings.backup_hours * HOUR_MS;
  if (intervalMs === 0) return;
  const folder = backupFolder(home, settings);
  const foundedMs = game.world.byNumber(0)?.createdMs ?? 0;
  // Those from before the founding may be all that is left of a game that was lost.
  const madeHere = new Set<string>();
  const isOurs = (name: string, timeMs: number): boolean =>
    timeMs >= foundedMs || madeHere.has(name);
  let hasFailed = false;

  await repeat(Math.min(intervalMs, SETTLE_MS), signal, async () => {
    try {
      const lastMs = (await latestBackupMs(home, settings)) ?? foundedMs;
      const ageMs = Date.now() - lastMs;
      // Under a clock that is behind, even the founding can lie in the future.
      if (ageMs >= 0 && ageMs < intervalMs) return intervalMs - ageMs;
      const file = await addBackup(folder, (path) => backUp(path, signal));
      if (Date.now() < foundedMs + intervalMs) madeHere.add(basename(file));
      await removeOld(folder, file, settings.backups_kept, isOurs);
      log.info({ file }, "Made a scheduled backup.");
      hasFailed = false;
      return intervalMs;
    } catch (error) {
      if (signal.aborted) return 0;
      log.error(`The scheduled backup failed, and will be tried again: ${messageOf(error)}`);
      if (!hasFailed) tellWizards(game, "The scheduled backup failed. The server's log says why.");
      hasFailed = true;
      return Math.min(intervalMs, HOUR_MS);
    }
  });
}

async function addBackup(folder: string, backUp: (file: string) => Promise<void>): Promise<string> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const names = await namesIn(folder);
  for (const name of names.filter((name) => LEFT_BY_A_CRASH.test(name))) {
    await rm(join(folder, name), { recursive: true, force: true });
  }
  const time = new Date().toISOString().replace(/:|\.\d+/g, "");
  const file = join(folder, `scheduled-${time}.tar.gz`);
  await backUp(file);
  return file;
}

/**
 * Backups that `isOurs` does not claim stay. One that is dated after now came from a wrong clock, and
 * goes first, or it would keep a place until its date came.
 */
async function removeOld(
  folder: string,
  latest: string,
  kept: number,
  isOurs: (name: string, timeMs: number) => boolean,
): Promise<void> {
  const isMisdated = ({ timeMs }: { timeMs: number }): number => Number(timeMs > Date.now());
  const newestFirst = scheduled(await namesIn(folder))
    .filter(({ name, timeMs }) => name !== basename(latest) && isOurs(name, timeMs))
    .reverse()
    .sort((a, b) => isMisdated(a) - isMisdated(b));
  for (const { name } of newestFirst.slice(kept - 1)) await rm(join(folder, name), { force: true });
}

/** Oldest first. */
function scheduled(names: string[]): { name: string; timeMs: number }[] {
  return names
    .filter((name) => SCHEDULED.test(name))
    .sort()
    .map((name) => ({ name, timeMs: Date.parse(name.replace(SCHEDULED, "$1T$2:$3:$4Z")) }));
}

function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch((error: unknown) => {
    if (codeOf(error) === "ENOENT") return [];
    throw error;
  });
}
