import { existsSync } from "node:fs";
import { backupFolder, latestBackupMs } from "../../core/service/upkeep/backups.ts";
import { using } from "../../core/store/copy.ts";
import { openArchive, type StoreLocation } from "../../core/store/open.ts";
import { SET_ASIDE } from "../../core/store/set-aside.ts";
import { freeBytes } from "../backup/disk.ts";
import { counted, formatBytes, formatSpan } from "../support/output.ts";
import { ok, type Patient, problem, type Verdict, warning } from "./finding.ts";
import { checkHistory } from "./history.ts";

const TOO_LITTLE_BYTES = 100_000_000;
const LITTLE_BYTES = 1_000_000_000;
const HOUR_MS = 3_600_000;
const UNSAFE_SETTING = /^PostgreSQL has/;
/** Findings that `checkHistory` puts more exactly. */
const GENERAL_DAMAGE = /^(It is damaged|It cannot be read|The payload of event)/;

export async function checkDisk(
  { home }: Patient,
  database: StoreLocation | undefined,
): Promise<Verdict[]> {
  const folder = existsSync(home.data) ? home.data : home.config;
  const free = await freeBytes(folder);
  // A database that cannot be opened is another check's finding.
  const size = database
    ? await using(openArchive(database), (archive) => archive.sizeBytes()).catch(() => 0)
    : 0;
  const message = `${formatBytes(free)} is free in ${folder}.`;
  const fix = "Free some space, lower backups_kept, or set backup_folder to another disk.";
  if (free < TOO_LITTLE_BYTES)
    return [problem(`Only ${message} The game pauses when it is full.`, fix)];
  // Backups and upgrades each need room for two copies.
  return [free < Math.max(LITTLE_BYTES, 2 * size) ? warning(`Only ${message}`, fix) : ok(message)];
}

export function checkDatabase({ status }: Patient, database: StoreLocation): Promise<Verdict[]> {
  return using(openArchive(database), async (archive) => {
    const found = await archive.check();
    const damage = found.filter((fault) => !UNSAFE_SETTING.test(fault));
    // If even the world cannot be read, the general findings stand.
    const history = damage.length > 0 ? await checkHistory(archive, database).catch(() => []) : [];
    const others = found.filter((fault) => history.length === 0 || !GENERAL_DAMAGE.test(fault));
    const faults = [
      ...history,
      ...others.map((fault) => problem(`${archive.name}: ${fault}`, fixFor(fault, database))),
    ];
    // If these cannot be read, the check has said so.
    const { length: refused } = await archive.readRecords(SET_ASIDE).catch(() => []);
    if (refused > 0) {
      const message = `${archive.name} has refused ${counted(refused, "row")}, which the game has set aside. Lines among them are missing from the history.`;
      const fix =
        "Put right what the Core's log names, and restart the Core, which puts them back.";
      faults.push(problem(message, fix));
    }
    if (status?.paused)
      faults.push(
        problem(`${status.paused}.`, "The game resumes by itself once that is put right."),
      );
    if (faults.length > 0) return faults;
    const size = `${counted(await archive.countRows(), "row")}, ${formatBytes(await archive.sizeBytes())}`;
    return [ok(`${archive.name} is sound: ${size}.`)];
  });
}

function fixFor(fault: string, database: StoreLocation): string {
  if (UNSAFE_SETTING.test(fault)) return "Turn it on in postgresql.conf.";
  return "file" in database && GENERAL_DAMAGE.test(fault)
    ? "Stop the game, and run holomush db repair. If that fails, restore the latest backup into a new home."
    : "Keep a copy of the database, and restore the latest backup into a new home.";
}

export async function checkBackups({ home, core, status }: Patient): Promise<Verdict[]> {
  if (!core) return [];
  const lastMs = status?.lastBackupMs ?? (await latestBackupMs(home, core));
  const last = lastMs
    ? `The last scheduled one was made ${formatSpan(Date.now() - lastMs)} ago.`
    : "None has been made on schedule yet.";
  if (core.backup_hours === 0) {
    return [
      warning(
        "Scheduled backups are off.",
        "Set backup_hours in core.yaml, unless you back up another way.",
      ),
    ];
  }
  // Time while the game was stopped does not count.
  const waitedMs = status ? Date.now() - Math.max(lastMs ?? 0, status.startedMs) : 0;
  if (waitedMs < (core.backup_hours + 2) * HOUR_MS) return [ok(last)];
  const fix = `See why in the Core's log, and check that it can write to ${backupFolder(home, core)}.`;
  return [problem(`Backups are overdue. ${last}`, fix)];
}
