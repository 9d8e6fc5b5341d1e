import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { ExplainedError } from "../../../platform/errors.ts";
import { BUNDLED_PLUGINS } from "../../../plugins/files/bundled.ts";
import { isLuaFile, manifestIn, readSource } from "../../../plugins/files/source.ts";
import type { TrialPlugin } from "../throwaway-game.ts";
import type { Transcript } from "./transcript.ts";

const EXTENSION = ".transcript";

/** The transcripts at or under a path, in order of name. There is at least one. */
export function findTranscripts(path: string): string[] {
  if (!existsSync(path))
    throw new ExplainedError(`${path}: there is no such file or folder`, "Check the path.");
  const isFolder = statSync(path).isDirectory();
  const beside = path.replace(/\.lua$/i, EXTENSION);
  const found = (isFolder ? filesUnder(path) : [beside]).filter(
    (file) => file.endsWith(EXTENSION) && existsSync(file),
  );
  if (found.length > 0) return found.sort();
  const place = isLuaFile(path) ? beside : join(isFolder ? path : "", `NAME${EXTENSION}`);
  throw new ExplainedError(`${path} has no transcript`, `Write one as ${place}.`);
}

function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !/^\.|^node_modules$/.test(name))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? filesUnder(path) : [path];
    });
}

/** The plugin that a transcript belongs to, those that it names, and those that they require. */
export function pluginsFor(file: string, { plugins: named, config }: Transcript): TrialPlugin[] {
  const own = ownerOf(file);
  const neighbourhood = dirname(own ?? file);
  const paths = new Set([
    ...(own ? [own] : []),
    ...named.map((name) =>
      name.includes("/") ? resolve(dirname(file), name) : locate(name, neighbourhood),
    ),
  ]);
  const plugins = new Map<string, TrialPlugin & { config: string[] }>();
  for (const path of paths) {
    const { manifest } = readSource(path);
    plugins.set(manifest.name, { path, manifest, config: [] });
  }
  const [first] = plugins.keys();
  if (!first) throw new Error("It belongs to no plugin. Add a line such as: plugin dice");

  for (const setting of config) {
    const [, name = first, pair = ""] = /^(?:([^.=]+)\.)?(.*)$/.exec(setting) ?? [];
    const plugin = plugins.get(name);
    if (!plugin) throw new Error(`config: the plugin ${name} is not in this transcript.`);
    plugin.config.push(pair);
  }
  return [...plugins.values()];
}

/** A transcript is beside a lone file of its name, or in a plugin's folder or one just inside it. */
function ownerOf(file: string): string | undefined {
  const folder = dirname(resolve(file));
  const lone = join(folder, `${basename(file, EXTENSION)}.lua`);
  return [folder, dirname(folder)].find(manifestIn) ?? [lone].find(existsSync);
}

function locate(name: string, neighbourhood: string): string {
  const path = [resolve(neighbourhood), BUNDLED_PLUGINS]
    .flatMap((folder) => [name, `${name}.lua`, `_${name}`].map((file) => join(folder, file)))
    .find(existsSync);
  if (path) return path;
  throw new Error(`There is no plugin ${name} in ${neighbourhood}, and none is bundled.`);
}
