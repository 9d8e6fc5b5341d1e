import { Command, Option } from "commander";
import { homeOf, withHome } from "../support/options.ts";

const LANGUAGES = ["lua", "go", "ts", "python"] as const;
type Language = (typeof LANGUAGES)[number];

interface Options {
  readonly lang: Language;
  readonly dir?: string;
}

export function newCommand(): Command {
  return withHome(new Command("new"))
    .description("Make a working plugin in the game's plugins folder.")
    .argument("<name>", "Lower-case letters, digits and hyphens.")
    .addOption(
      new Option("--lang <language>", "What to write it in.").choices(LANGUAGES).default("lua"),
    )
    .option("--dir <folder>", "Make it in this folder instead.")
    .action(async (name: string, { lang, dir }: Options, command: Command) => {
      const { scaffold } = await import("./new.ts");
      scaffold(name, lang, dir ?? homeOf(command).plugins);
    });
}
