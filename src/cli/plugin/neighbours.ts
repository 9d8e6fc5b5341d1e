// Finding the other plugins that a throwaway game needs.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { BUNDLED_PLUGINS } from "../../plugins/files/bundled.ts";
import { readSource } from "../../plugins/files/source.ts";
import type { TrialPlugin } from "./throwaway-game.ts";

/** The path of a plugin in a folder, or else of a bundled one. */
export function locatePlugin(name: string, folder: string): string {
  const path = [resolve(folder), BUNDLED_PLUGINS]
    .flatMap((parent) => [name, `${name}.lua`, `_${name}`].map((file) => join(parent, file)))
    .find(existsSync);
  if (path) return path;
  throw new Error(`There is no plugin ${name} in ${folder}, and none is bundled.`);
}

/** Some plugins, followed by those that they require, which are looked for beside them. */
export function withRequired(plugins: readonly TrialPlugin[]): TrialPlugin[] {
  const all = new Map(plugins.map((plugin) => [plugin.manifest.name, plugin]));
  for (const { path: from, manifest } of all.values()) {
    for (const name of manifest.requires.filter((required) => !all.has(required))) {
      const path = locatePlugin(name, dirname(resolve(from)));
      all.set(name, { path, manifest: readSource(path).manifest });
    }
  }
  return [...all.values()];
}
