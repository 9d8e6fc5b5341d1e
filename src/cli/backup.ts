import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { homeCommand } from "./support/admin.ts";
import { databaseOf } from "./support/database.ts";
import { homeOf } from "./support/options.ts";
import { counted, formatBytes, show } from "./support/output.ts";
import { confirm } from "./support/prompts.ts";

export function backupCommand(): Command {
  const command = homeCommand("backup", "Put the whole game, running or not, in one verified file.")
    .argument("<file>", "The archive to write, such as game.tar.gz.")
    .option("--yes", "Replace the file if it exists, without asking.");
  return command.action(async (typed: string) => {
    const file = resolve(typed);
    const { checkDestination, createBackup } = await import("./backup/create.ts");
    checkDestination(homeOf(command), file);
    if (existsSync(file)) await confirm(command, `${file} exists. Replace it?`);
    const made = await createBackup(homeOf(command), await databaseOf(command), file);
    show(command, { file, ...made, verified: true }, [
      `Wrote and verified ${file}: ${formatBytes(made.bytes)}, with ${counted(made.rows, "row")} and ${counted(made.files, "file")}.`,
      "It holds the game's keys and private talk, so keep it safe, on another machine.",
    ]);
  });
}
