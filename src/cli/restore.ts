import { resolve } from "node:path";
import type { Command } from "commander";
import { homeCommand } from "./support/admin.ts";
import { homeOf } from "./support/options.ts";
import { counted, formatMoment, show } from "./support/output.ts";

interface Options {
  readonly to?: string;
  readonly check?: boolean;
}

export function restoreCommand(): Command {
  const command = homeCommand("restore", "Bring a backup back, into a home that has no game.")
    .argument("<file>", "An archive from holomush backup.")
    .option(
      "--to <database>",
      'A postgres:// URL, or "sqlite". Default: the one that the backup\'s settings name.',
    )
    .option("--check", "Only verify the archive.");
  return command.action(async (typed: string, { to, check }: Options) => {
    const file = resolve(typed);
    if (check) {
      const { createdMs, version } = await (await import("./backup/verify.ts")).verifyBackup(file);
      const text = `The backup is whole. Version ${version} made it at ${formatMoment(createdMs)} UTC.`;
      return show(command, { file, createdMs, version, verified: true }, text);
    }
    const { restoreBackup } = await import("./backup/restore.ts");
    const restored = await restoreBackup(command, file, to);
    const { createdMs, rows, database } = restored;
    show(command, restored, [
      `Restored the game of ${formatMoment(createdMs)} UTC into ${homeOf(command).config}, with ${counted(rows, "row")} in ${database}.`,
      "Start it with: holomush start",
    ]);
  });
}
