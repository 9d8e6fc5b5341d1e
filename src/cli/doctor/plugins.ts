import { accessSync, constants } from "node:fs";
import type { Command } from "commander";
import { using } from "../../core/store/copy.ts";
import { openArchive, type StoreLocation } from "../../core/store/open.ts";
import { messageOf } from "../../platform/errors.ts";
import { BUNDLED_PLUGINS } from "../../plugins/files/bundled.ts";
import { Catalogue, type Found } from "../../plugins/files/catalogue.ts";
import { resolveConfig } from "../../plugins/files/config.ts";
import type { Saved } from "../../plugins/host.ts";
import type { Plugin } from "../../protocol/gen/holomush/admin/v1/admin.js";
import { requiredSettings } from "../plugin/check.ts";
import { withCore } from "../support/admin.ts";
import { counted } from "../support/output.ts";
import { runSelf } from "../support/self.ts";
import { ok, type Patient, problem, type Verdict, warning } from "./finding.ts";

const LONG_QUEUE = 10_000;

/** Asks a running game how they are. Otherwise it reads them, and loads those that are sandboxed. */
export async function checkPlugins(
  command: Command,
  { home, core, status }: Patient,
  database: StoreLocation,
): Promise<Verdict[]> {
  const catalogue = new Catalogue([home.plugins, BUNDLED_PLUGINS]);
  await catalogue.look(true);
  const byName = new Map(
    catalogue
      .all()
      .reverse()
      .map((found) => [found.name, found]),
  );
  const verdicts = Object.keys(core?.plugins ?? {})
    .filter((name) => !byName.has(name))
    .map((name) =>
      warning(
        `core.yaml has settings for ${name}, which is not installed.`,
        "Correct its name, or remove them.",
      ),
    );
  if (status) {
    const { plugins } = await withCore(command, (admin) => admin.listPlugins({}));
    return [...verdicts, ...plugins.map(judgeRunning)];
  }

  const saved = await using(openArchive(database), (archive) =>
    archive.readRecords<Saved & { id: string }>("plugin"),
  ).catch(() => []);
  for (const [name, found] of [...byName].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const isEnabled = saved.find(({ id }) => id === name)?.enabled ?? found.enabledByDefault;
    verdicts.push(
      isEnabled ? await judgeFiles(found, core?.plugins[name]) : ok(`${name} is disabled.`),
    );
  }
  return verdicts;
}

function judgeRunning({ name, state, loadError, failed, restarts, queueDepth }: Plugin): Verdict {
  const seeLog = `Run: holomush plugin logs ${name}`;
  if (loadError) return doesNotLoad(name, loadError);
  if (queueDepth > LONG_QUEUE) return warning(`${name} is ${queueDepth} events behind.`, seeLog);
  if (failed + restarts === 0) return ok(`${name} is ${state}.`);
  return warning(
    `${name} has had ${counted(failed, "failure")} and ${counted(restarts, "restart")}.`,
    seeLog,
  );
}

async function judgeFiles(
  { name, path, source }: Found,
  settings: Record<string, unknown> | undefined,
): Promise<Verdict> {
  try {
    if (source instanceof Error) throw source;
    resolveConfig(name, source.manifest.config, settings);
    if ("executable" in source) accessSync(source.executable, constants.X_OK);
    // Its settings may be secret, and so cannot go on a command line.
    if ("executable" in source || requiredSettings(source.manifest).length > 0) {
      return ok(`${name} has valid files and settings.`);
    }
    const complaint = await runSelf(["plugin", "check", path]);
    return complaint ? doesNotLoad(name, complaint) : ok(`${name} loads.`);
  } catch (error) {
    return doesNotLoad(name, messageOf(error));
  }
}

function doesNotLoad(name: string, reason: string): Verdict {
  return problem(
    `${name} does not load: ${reason.replaceAll("\n", " ")}`,
    `Correct that, or while the game runs: holomush plugin disable ${name}`,
  );
}
