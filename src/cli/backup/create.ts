import { createWriteStream, existsSync, realpathSync, type Stats, statSync } from "node:fs";
import {
  copyFile,
  lstat,
  mkdir,
  open,
  readdir,
  readlink,
  rename,
  stat,
  writeFile,
} from "node:fs/promises";
import { basename, dirname, join, relative, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { Pack } from "tar";
import { snapshotGame, using } from "../../core/store/copy.ts";
import { openArchive, type StoreLocation } from "../../core/store/open.ts";
import { codeOf, ExplainedError, messageOf } from "../../platform/errors.ts";
import { type Home, packageInfo } from "../../platform/home.ts";
import { readYamlFile } from "../../platform/yaml-file.ts";
import { isBundled } from "../../plugins/files/bundled.ts";
import { note, progressPrinter } from "../support/output.ts";
import { hashOf, requireRoom, scratchFolder } from "./disk.ts";
import { DATABASE_FILE, FORMAT, MANIFEST_FILE, type Manifest, placeIn } from "./manifest.ts";
import { verifyBackup } from "./verify.ts";

const CONTENTS = ["core.yaml", "gateway.yaml", "certs", "plugins", "data/plugin-files"];
/** Such a link stands for a part of the game, which is copied. One within a plugin stays a link. */
const FOLLOWED = /^(?!(plugins|data\/plugin-files)\/[^/]+\/)/;
/** What `plugin install` and `plugin remove` are still working on. */
const UNFINISHED = /^plugins\/\.(install|removed)-/;
const MAX_DEPTH = 64;

interface Entry {
  readonly path: string;
  readonly stats: Stats;
}

/** Refuses a place where an archive cannot go, or where it would replace a part of the game. */
export function checkDestination(home: Home, file: string): void {
  if (!existsSync(dirname(file))) {
    throw new ExplainedError(`There is no folder ${dirname(file)}`, "Make it, or name another.");
  }
  if (existsSync(file) && statSync(file).isDirectory()) {
    const fix = `Name a file, such as ${join(file, "game.tar.gz")}`;
    throw new ExplainedError(`${file} is a folder`, fix);
  }
  const real = (path: string): string => (existsSync(path) ? realpathSync(path) : path);
  const place = join(real(dirname(file)), basename(file));
  const isInGame = [...CONTENTS, DATABASE_FILE]
    .map((path) => real(placeIn(home, path)))
    .some((part) => `${place}/`.startsWith(`${part}/`));
  if (isInGame) {
    throw new ExplainedError(`${file} is among the game's own files`, "Name a file elsewhere.");
  }
}

/** The file appears, or is replaced, only once it has been written whole and read back. */
export async function createBackup(
  home: Home,
  database: StoreLocation,
  file: string,
): Promise<{ bytes: number; rows: number; files: number }> {
  try {
    const databaseBytes = await using(openArchive(database), (archive) => archive.sizeBytes());
    const entries: Entry[] = [];
    for (const path of new Set([...CONTENTS, ...tlsFilesOf(home)])) await list(home, path, entries);
    const scratch = scratchFolder(join(dirname(file), `.${basename(file)}.partial-`));
    // The copies, and then the archive of them.
    await requireRoom(
      scratch,
      2 * entries.reduce((sum, { stats }) => sum + stats.size, databaseBytes),
    );

    const staged = join(scratch, "home");
    const manifest = await stage(home, entries, staged);
    await mkdir(dirname(join(staged, DATABASE_FILE)), { recursive: true });
    const rows = await snapshotGame(database, join(staged, DATABASE_FILE), progressPrinter());
    manifest.files.push({
      path: DATABASE_FILE,
      mode: 0o600,
      sha256: await hashOf(join(staged, DATABASE_FILE)),
    });
    await writeFile(join(staged, MANIFEST_FILE), JSON.stringify(manifest, null, 1));

    note("Packing...");
    const packed = join(scratch, "packed");
    await pack(staged, [MANIFEST_FILE, ...manifest.files.map(({ path }) => path)], packed);
    await verifyBackup(packed);
    await rename(packed, file);
    await using(open(dirname(file)), (folder) => folder.sync());
    return { bytes: (await stat(file)).size, rows, files: manifest.files.length - 1 };
  } catch (error) {
    if (error instanceof ExplainedError) throw error;
    const fix = "Check that this user may write there, and run holomush doctor.";
    throw new ExplainedError(`Cannot back up to ${file}: ${messageOf(error)}`, fix, error);
  }
}

/** The certificate that players see, if it is kept in the home. */
function tlsFilesOf(home: Home): string[] {
  try {
    const { tls_cert, tls_key } = readYamlFile(join(home.config, "gateway.yaml")).value as Record<
      string,
      unknown
    >;
    return [tls_cert, tls_key]
      .filter((path) => typeof path === "string")
      .map((path) => relative(home.config, resolve(home.config, path)))
      .filter((path) => !/^(\.\.|certs|plugins|data)\//.test(path));
  } catch {
    // Settings that are missing or broken must not stop a backup.
    return [];
  }
}

async function list(home: Home, path: string, entries: Entry[]): Promise<void> {
  if (path.split("/").length > MAX_DEPTH) throw new Error(`${path} is nested too deeply`);
  const place = placeIn(home, path);
  const stats = await (FOLLOWED.test(path) ? stat : lstat)(place).catch(unlessGone);
  if (!stats || UNFINISHED.test(path) || isBundled(place)) return;
  entries.push({ path, stats });
  if (!stats.isDirectory()) return;
  for (const name of (await readdir(place).catch(unlessGone)) ?? []) {
    await list(home, `${path}/${name}`, entries);
  }
}

/** Copies the files, so that they hold still while they are hashed and packed. */
async function stage(home: Home, entries: readonly Entry[], staged: string): Promise<Manifest> {
  const { version } = packageInfo();
  const manifest: Manifest = {
    format: FORMAT,
    version,
    createdMs: Date.now(),
    folders: [],
    files: [],
    links: [],
  };
  for (const { path, stats } of entries) {
    const [original, copy, mode] = [placeIn(home, path), join(staged, path), stats.mode & 0o777];
    try {
      if (stats.isDirectory()) manifest.folders.push({ path, mode });
      if (stats.isSymbolicLink()) manifest.links.push({ path, target: await readlink(original) });
      if (!stats.isFile()) continue;
      await mkdir(dirname(copy), { recursive: true });
      await copyFile(original, copy);
      manifest.files.push({ path, mode, sha256: await hashOf(copy) });
    } catch (error) {
      unlessGone(error);
    }
  }
  return manifest;
}

async function pack(folder: string, paths: readonly string[], file: string): Promise<void> {
  const tar = new Pack({ cwd: folder, strict: true });
  for (const path of paths) tar.add(path);
  await pipeline(tar.end(), createGzip(), createWriteStream(file, { mode: 0o600, flush: true }));
}

/** A running plugin may delete a file at any moment. */
function unlessGone(error: unknown): undefined {
  if (codeOf(error) !== "ENOENT") throw error;
  return undefined;
}
