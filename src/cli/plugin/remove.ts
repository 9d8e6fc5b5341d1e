import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { ExplainedError, messageOf } from "../../platform/errors.ts";
import { didYouMean } from "../../platform/suggest.ts";
import { BUNDLED_PLUGINS, isBundled } from "../../plugins/files/bundled.ts";
import { Catalogue } from "../../plugins/files/catalogue.ts";
import { homeOf } from "../support/options.ts";
import { show } from "../support/output.ts";
import { confirm } from "../support/prompts.ts";

export async function removePlugin(command: Command, name: string): Promise<void> {
  const { plugins } = homeOf(command);
  const catalogue = new Catalogue([plugins, BUNDLED_PLUGINS]);
  await catalogue.look(true);
  const [found, next] = catalogue.all().filter((plugin) => plugin.name === name);
  if (!found) {
    const names = catalogue.all().map((plugin) => plugin.name);
    const hint = didYouMean(name, names).trim() || "Check its name.";
    throw new ExplainedError(`There is no plugin called "${name}"`, hint);
  }
  const { path } = found;
  if (isBundled(path)) {
    const fix = `Turn it off with: holomush plugin disable ${name}`;
    throw new ExplainedError(`${name} comes with the server, and cannot be removed`, fix);
  }

  await confirm(command, `Delete ${path}?`);
  // The game ignores hidden folders, so it never sees half of a plugin. A link's target is left.
  const hidden = join(plugins, `.removed-${process.pid}`);
  try {
    renameSync(path, hidden);
    rmSync(hidden, { recursive: true });
  } catch (error) {
    throw new ExplainedError(
      `Cannot delete ${path}: ${messageOf(error)}`,
      "Check its permissions.",
    );
  }
  const sequel = next ? `${next.path} takes its place.` : "A running game unloads it by itself.";
  show(command, { name, path }, `Removed ${name}, and kept its data. ${sequel}`);
}
