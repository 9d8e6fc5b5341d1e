import { execFile } from "node:child_process";
import {
  createReadStream,
  createWriteStream,
  existsSync,
  mkdirSync,
  readdirSync,
  statSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { promisify } from "node:util";
import yauzl from "yauzl";
import { isLuaFile, manifestIn } from "../../plugins/files/source.ts";
import { MIB } from "../../plugins/limits.ts";

const MAX_FILES = 5000;
const MAX_MIB = 256;
const CLONE_TIMEOUT_MS = 120_000;
const GIT_URL = /^(?:https?|ssh|git|file):\/\/|^[\w.-]+@[\w.-]+:/;
const LEFT_OUT = /(^|\/)(\.git|__MACOSX|\.DS_Store)(\/|$)/;
const FILE_TYPE = 0o170000;
const SYMBOLIC_LINK = 0o120000;

interface PackedFile {
  /** Relative, and with no `..` in it. */
  readonly path: string;
  readonly size: number;
  readonly mode: number;
  open(): Promise<Readable>;
}

/** Copies a plugin into `scratch`, within bounds and with no links, and gives its path there. */
export async function unpack(source: string, scratch: string): Promise<string> {
  const root = join(scratch, "files");
  mkdirSync(root);
  let [count, bytes] = [0, 0];
  for await (const { path, size, mode, open } of await filesOf(source, scratch)) {
    bytes += size;
    if (++count > MAX_FILES || bytes > MAX_MIB * MIB) {
      throw new Error(`a plugin has at most ${MAX_FILES} files and ${MAX_MIB} MiB`);
    }
    if (LEFT_OUT.test(path) || path.endsWith("/")) continue;
    if ((mode & FILE_TYPE) === SYMBOLIC_LINK) throw new Error(`${path} is a symbolic link`);
    mkdirSync(dirname(join(root, path)), { recursive: true });
    const options = { flags: "wx", mode: mode & 0o100 ? 0o755 : 0o644 };
    await pipeline(await open(), createWriteStream(join(root, path), options));
  }
  // Archives often hold one folder, with the plugin inside that.
  const [only, ...others] = readdirSync(root);
  return only && others.length === 0 && !manifestIn(root) ? join(root, only) : root;
}

async function filesOf(
  source: string,
  scratch: string,
): Promise<AsyncIterable<PackedFile> | Iterable<PackedFile>> {
  if (GIT_URL.test(source)) return walk(await clone(source, join(scratch, "clone")));
  if (!existsSync(source)) throw new Error("there is no such file or folder");
  if (statSync(source).isDirectory()) return walk(source);
  return isLuaFile(source) ? [plainFile(source, basename(source))] : unzip(source);
}

function plainFile(file: string, path: string): PackedFile {
  const { size, mode } = statSync(file);
  return { path, size, mode, open: async () => createReadStream(file) };
}

function* walk(root: string, folder = ""): Iterable<PackedFile> {
  for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (LEFT_OUT.test(path)) continue;
    if (entry.isDirectory()) yield* walk(root, path);
    else if (entry.isFile()) yield plainFile(join(root, path), path);
    else throw new Error(`${path} is a symbolic link, or some other thing than a file`);
  }
}

/** yauzl refuses a path that leads out, and an entry that is larger than it claims to be. */
async function* unzip(file: string): AsyncIterable<PackedFile> {
  const zip = await yauzl.openPromise(file);
  for await (const entry of zip.eachEntry()) {
    yield {
      path: entry.fileName,
      size: entry.uncompressedSize,
      mode: entry.externalFileAttributes >>> 16,
      open: () => zip.openReadStreamPromise(entry),
    };
  }
}

async function clone(url: string, folder: string): Promise<string> {
  const env = { ...process.env, GIT_ALLOW_PROTOCOL: "https:http:ssh:git:file" };
  await promisify(execFile)("git", ["clone", "--quiet", "--depth=1", "--", url, folder], {
    env,
    timeout: CLONE_TIMEOUT_MS,
  });
  return folder;
}
