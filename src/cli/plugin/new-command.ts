import { Command } from "commander";
import { homeOf, withHome } from "../support/options.ts";

export function newCommand(): Command {
  return withHome(new Command("new"))
    .description("Make a working plugin in the game's plugins folder.")
    .argument("<name>", "Lower-case letters, digits and hyphens.")
    .option("--dir <folder>", "Make it in this folder instead.")
    .action(async (name: string, { dir }: { dir?: string }, command: Command) => {
      const { scaffold } = await import("./new.ts");
      scaffold(name, dir ?? homeOf(command).plugins);
    });
}
