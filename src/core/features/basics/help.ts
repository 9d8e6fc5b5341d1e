import { didYouMean } from "../../../platform/suggest.ts";
import { type Block, heading, text } from "../../../protocol/blocks.ts";
import { type Command, defineCommand } from "../../commands/command.ts";
import { Refusal } from "../../refusal.ts";

export const help = defineCommand({
  name: "help",
  aliases: ["+help"],
  role: "guest",
  help: {
    topic: "Getting around",
    usage: ["help", "help <command>"],
    summary: "List your commands, or explain one.",
    example: "help say",
  },
  run({ game, actor, args, reply }) {
    const usable = game.commands.all().filter(({ role }) => game.accounts.hasRole(actor.id, role));
    if (args === "") return reply(...overview(usable));
    const word = args.toLowerCase();
    const command = game.commands.get(word) ?? game.commands.abbreviated(word);
    if (!command) {
      throw new Refusal(
        `There is no help on that.${didYouMean(
          word,
          usable.map(({ name }) => name),
        )}`,
      );
    }
    reply(...explain(command));
  },
});

function overview(commands: Command[]): Block[] {
  const topics = [...new Set(commands.map((command) => command.help.topic))].sort();
  const namesIn = (topic: string): string[] =>
    commands.filter((command) => command.help.topic === topic).map(({ name }) => name);
  return [
    heading("Commands"),
    ...topics.map((topic) => text(`${topic}: ${namesIn(topic).join(", ")}`)),
    text('Type "help <command>" for more, as in "help say".'),
  ];
}

function explain({ name, aliases = [], switches = {}, help }: Command): Block[] {
  const lines = [
    help.summary,
    ...help.usage.map((usage) => `  ${usage}`),
    ...Object.entries(switches).map(([name, effect]) => `  /${name}: ${effect}`),
    help.details,
    aliases.length > 0 && `Also: ${aliases.join(", ")}`,
    help.example && `Example: ${help.example}`,
  ];
  return [heading(name), text(lines.filter(Boolean).join("\n"))];
}
