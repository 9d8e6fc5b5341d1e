import { Command, InvalidArgumentError } from "commander";
import { homeOf, withHome } from "../support/options.ts";
import { manageCommands } from "./manage.ts";
import { newCommand } from "./new-command.ts";

const PATH = "The plugin's folder, or its .lua file.";
const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
const withConfig = (command: Command): Command =>
  command.option("--config <key=value>", "One of the plugin's settings. Repeat for more.", collect);

function seconds(text: string): number {
  if (/^(\d{1,6}|\d{0,6}\.\d+)$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a number of seconds, such as 2 or 0.5.");
}

export function pluginCommand(): Command {
  const plugin = new Command("plugin").description("Write, install and manage plugins.");

  plugin.addCommand(newCommand());

  withConfig(plugin.command("check"))
    .description("Check that a plugin is valid and loads. It needs no game.")
    .argument("<path>", PATH)
    .action(async (path: string, options) => (await import("./check.ts")).check(path, options));

  withConfig(plugin.command("try"))
    .description("Play lines against a plugin in a throwaway game, and show what happens.")
    .argument("<path>", PATH)
    .argument("[lines...]", "What to type. Default: the lines of standard input.")
    .option("--wait <seconds>", "Keep the game running this long at the end, for timers.", seconds)
    .action(async (path: string, lines: string[], options) =>
      (await import("./try.ts")).tryPlugin(path, lines, options),
    );

  plugin
    .command("test")
    .description("Play transcripts in throwaway games, and show where the game answers otherwise.")
    .argument("<paths...>", "A plugin, a .transcript file, or a folder to look for them in.")
    .option("--update", "Write what the game answers into the transcripts.")
    .action(async (paths: string[], options) =>
      (await import("./test/index.ts")).testPlugins(paths, options),
    );

  withHome(plugin.command("install"))
    .description("Install a plugin, after showing what it asks to be allowed.")
    .argument("<source>", "A folder, a .lua file, a ZIP file or a git URL.")
    .option("--yes", "Do not ask.")
    .option("--replace", "Replace an installed plugin of the same name. Its data is kept.")
    .action(async (source: string, options, command: Command) =>
      (await import("./install.ts")).install(source, homeOf(command).plugins, options),
    );

  for (const command of manageCommands()) plugin.addCommand(command);

  return plugin;
}
