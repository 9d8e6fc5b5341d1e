import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/**
 * The licences and notices of the packages whose code is in some bundles, as they require.
 * @param {import("esbuild").Metafile[]} bundles
 * @returns {string}
 */
export function licencesOf(bundles) {
  const inputs = bundles.flatMap(({ inputs }) => Object.keys(inputs));
  const folders = inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(folders)].sort().map(licenceIn).join("\n");
}

/** @param {string} folder @returns {string} */
function licenceIn(folder) {
  /** @param {string} file */
  const read = (file) => readFileSync(join(folder, file), "utf8");
  const { name, version, license } = JSON.parse(read("package.json"));
  const texts = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  return [`==== ${name} ${version} (${license})\n`, ...texts.map(read)].join("\n");
}
