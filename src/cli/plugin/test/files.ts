import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { ExplainedError } from "../../../platform/errors.ts";
import { isLuaFile, manifestIn, readSource } from "../../../plugins/files/source.ts";
import { locatePlugin, withRequired } from "../neighbours.ts";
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
  const neighbourhood = dirname(own ?? resolve(file));
  const paths = named.map((name) =>
    name.includes("/") ? resolve(dirname(file), name) : locatePlugin(name, neighbourhood),
  );
  const plugins = withRequired(
    [...(own ? [own] : []), ...paths].map((path) => ({
      path,
      manifest: readSource(path).manifest,
    })),
  ).map((plugin) => ({ ...plugin, config: [] as string[] }));
  const first = plugins[0]?.manifest.name;
  if (!first) throw new Error("It belongs to no plugin. Add a line such as: plugin dice");

  for (const setting of config) {
    const [, name = first, pair = ""] = /^(?:([^.=]+)\.)?(.*)$/.exec(setting) ?? [];
    const plugin = plugins.find(({ manifest }) => manifest.name === name);
    if (!plugin) throw new Error(`config: the plugin ${name} is not in this transcript.`);
    plugin.config.push(pair);
  }
  return plugins;
}

/** A transcript is beside a lone file of its name, or in a plugin's folder or one just inside it. */
function ownerOf(file: string): string | undefined {
  const folder = dirname(resolve(file));
  const lone = join(folder, `${basename(file, EXTENSION)}.lua`);
  return [folder, dirname(folder)].find(manifestIn) ?? [lone].find(existsSync);
}
