import {
  chmodSync,
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { dirname, join } from "node:path";
import type { Command } from "commander";
import { extract } from "tar";
import { parseDocument } from "yaml";
import { copyGame, using } from "../../core/store/copy.ts";
import {
  locateStore,
  nameOfStore,
  openArchive,
  type StoreLocation,
} from "../../core/store/open.ts";
import { NoGameError } from "../../core/store/version.ts";
import { ExplainedError, messageOf } from "../../platform/errors.ts";
import type { Home } from "../../platform/home.ts";
import { isDatabaseUrl } from "../../platform/settings/store.ts";
import { writeFileAtomically } from "../../platform/write-file.ts";
import { statusIfAny } from "../support/ending.ts";
import { homeOf } from "../support/options.ts";
import { note, progressPrinter } from "../support/output.ts";
import { hashOf, requireRoom, scratchFolder } from "./disk.ts";
import { DATABASE_FILE, type Manifest, placeIn } from "./manifest.ts";
import { type Verified, verifyBackup } from "./verify.ts";

const NEW_HOME = "Restore into a new folder with --home";

/** Checks all that it can before it writes anything, and takes back what it wrote if it fails. */
export async function restoreBackup(
  command: Command,
  file: string,
  to: string | undefined,
): Promise<{ createdMs: number; rows: number; database: string }> {
  const home = homeOf(command);
  if (await statusIfAny(command)) {
    throw new ExplainedError(`The game in ${home.config} is running`, `${NEW_HOME}.`);
  }
  if (existsSync(placeIn(home, DATABASE_FILE)) || existsSync(join(home.certs, "root-ca.crt"))) {
    const parts = ["data", "certs", "core.yaml", "gateway.yaml"].map((path) => placeIn(home, path));
    throw new ExplainedError(
      `There is a game in ${home.config} already`,
      `${NEW_HOME}, or first move these away: ${parts.filter(existsSync).join(" ")}`,
    );
  }
  note("Verifying the archive...");
  const backup = await verifyBackup(file);
  const target = locateStore(home, { database_url: databaseUrlOf(backup, to) });
  await requireEmpty(target);
  await requireNothingInTheWay(home, backup);

  let written: string[] = [];
  process.once("exit", () => {
    for (const path of written) rmSync(path, { recursive: true, force: true });
  });
  try {
    makeFolder(home.data, 0o700, written);
    const scratch = scratchFolder(join(home.data, ".restore-"));
    await requireRoom(scratch, 2 * backup.bytes);
    await extract({ file, cwd: scratch, strict: true, preserveOwner: false });
    placeFiles(home, backup, scratch, written);
    if (to !== undefined) nameDatabase(home, backup.coreYaml, target);
    // The database is last, and marks itself as unfinished until it has been verified.
    if ("file" in target)
      written.push(...["", "-wal", "-shm", ".lock"].map((end) => target.file + end));
    const rows = await copyGame({ file: join(scratch, DATABASE_FILE) }, target, progressPrinter());
    written = [];
    return { createdMs: backup.createdMs, rows, database: nameOfStore(target) };
  } catch (error) {
    if (error instanceof ExplainedError) throw error;
    const problem = `Cannot restore into ${home.config}: ${messageOf(error)}`;
    throw new ExplainedError(problem, "Check the folder's permissions and free space.", error);
  }
}

function databaseUrlOf({ coreYaml }: Verified, to: string | undefined): string | undefined {
  const named =
    to ?? (process.env.HOLOMUSH_DATABASE_URL || parseDocument(coreYaml).get("database_url"));
  if (named === "sqlite" || named === undefined || named === null) return undefined;
  if (typeof named === "string" && isDatabaseUrl(named)) return named;
  throw new ExplainedError(
    "The database to restore into is not a valid URL",
    'Give --to "sqlite", or a URL such as postgres://user:password@host/database.',
  );
}

async function requireEmpty(target: StoreLocation): Promise<void> {
  const rows = await using(openArchive(target), (archive) => archive.countRows()).catch((error) => {
    if (error instanceof NoGameError) return 0;
    throw new ExplainedError(messageOf(error), "To restore into another, use --to.");
  });
  if (rows === 0) return;
  throw new ExplainedError(
    `The database ${nameOfStore(target)} already holds a game`,
    "Name an empty one with --to, or use --to sqlite.",
  );
}

/** A fresh checkout has some of the same files, such as `certs/README.md`. */
async function requireNothingInTheWay(home: Home, { files, links }: Manifest): Promise<void> {
  for (const entry of [...files, ...links]) {
    const place = placeIn(home, entry.path);
    const stats = lstatSync(place, { throwIfNoEntry: false });
    if (!stats || (stats.isFile() && "sha256" in entry && (await hashOf(place)) === entry.sha256))
      continue;
    throw new ExplainedError(
      `${place} is in the way of the backup's own`,
      `${NEW_HOME}, or first move it away.`,
    );
  }
}

function placeFiles(home: Home, manifest: Manifest, scratch: string, written: string[]): void {
  const place = (path: string, write: (destination: string) => void): void => {
    const destination = placeIn(home, path);
    if (path === DATABASE_FILE || existsSync(destination)) return;
    makeFolder(dirname(destination), 0o755, written);
    written.push(destination);
    write(destination);
  };
  for (const { path, mode } of manifest.folders)
    makeFolder(placeIn(home, path), mode | 0o700, written);
  for (const { path, mode } of manifest.files) {
    // A copy takes its original's mode, so a key is never readable by others.
    chmodSync(join(scratch, path), mode | 0o400);
    place(path, (destination) => copyFileSync(join(scratch, path), destination));
  }
  for (const { path, target } of manifest.links) place(path, (link) => symlinkSync(target, link));
}

function makeFolder(path: string, mode: number, written: string[]): void {
  const first = mkdirSync(path, { recursive: true, mode });
  if (first) written.push(first);
}

/** Makes the restored settings name the database that the game is now in. */
function nameDatabase(home: Home, coreYaml: string, target: StoreLocation): void {
  const document = parseDocument(coreYaml);
  if ("url" in target) document.set("database_url", target.url);
  else if (document.has("database_url")) document.delete("database_url");
  else return;
  writeFileAtomically(join(home.config, "core.yaml"), document.toString(), 0o600);
}
