import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { createInterface } from "node:readline";
import { ExplainedError, messageOf } from "../../platform/errors.ts";
import { Catalogue } from "../../plugins/files/catalogue.ts";
import { checkLoads, requiredSettings } from "./check.ts";
import { print, printManifest, readOrExplain } from "./report.ts";
import { unpack } from "./unpack.ts";

interface Options {
  readonly yes?: boolean;
  readonly replace?: boolean;
}

/** The plugin is made ready in a hidden folder, which the game ignores, and then renamed into place. */
export async function install(source: string, plugins: string, options: Options): Promise<void> {
  mkdirSync(plugins, { recursive: true });
  const scratch = mkdtempSync(join(plugins, ".install-"));
  process.once("exit", () => rmSync(scratch, { recursive: true, force: true }));
  process.once("SIGINT", () => process.exit(130));

  const staged = await unpack(source, scratch).catch((error) => {
    const fix = "Nothing was installed. Give a folder, a .lua file, a ZIP file or a git URL.";
    throw new ExplainedError(`Cannot unpack ${source}: ${messageOf(error)}`, fix, error);
  });
  const { manifest, folder } = readOrExplain(staged);
  const target = join(plugins, folder ? manifest.name : `${manifest.name}.lua`);
  const installed = await installedAs(manifest.name, plugins);
  if (installed && !options.replace) {
    throw new ExplainedError(
      `${manifest.name} is installed already, at ${installed}`,
      "Add --replace to replace it.",
    );
  }
  if (target !== installed && existsSync(target)) {
    throw new ExplainedError(`${target} holds something else`, "Move it out of the way.");
  }

  printManifest(manifest);
  const unset = requiredSettings(manifest);
  if (unset.length > 0)
    print(`  Needs in core.yaml, under plugins.${manifest.name}: ${unset.join(", ")}`);
  // Only sandboxed code is run before the admin has agreed.
  if (manifest.type !== "lua")
    print("  It is a program, and will run with all of the server's own rights.");
  else if (unset.length === 0) await checkLoads(staged, manifest);
  if (!options.yes && !(await agrees())) {
    throw new ExplainedError("Nothing was installed", 'Answer "y", or add --yes.');
  }

  const aside = join(scratch, "replaced");
  if (installed) renameSync(installed, aside);
  try {
    renameSync(staged, target);
  } catch (error) {
    if (installed) renameSync(aside, installed);
    throw error;
  }
  print(`Installed ${basename(target)} in ${plugins}. A running game loads it by itself.`);
}

async function installedAs(name: string, plugins: string): Promise<string | undefined> {
  const catalogue = new Catalogue([plugins]);
  await catalogue.look(true);
  return catalogue.all().find((found) => found.name === name)?.path;
}

async function agrees(): Promise<boolean> {
  process.stdout.write("Install it? [y/N] ");
  for await (const answer of createInterface({ input: process.stdin })) {
    process.stdin.destroy();
    return /^y(es)?$/i.test(answer.trim());
  }
  return false;
}
