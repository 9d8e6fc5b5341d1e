import type { Command } from "commander";
import { homeCommand } from "./support/admin.ts";

const EXAMPLES = `
A time is one ago, such as 30m, 12h or 3d, or a date such as 2031-05-04 or "2031-05-04 18:30", in UTC.
Reading private streams, such as pages, is noted in the audit log.

Examples:
  holomush events --actor Bob --since 2h
  holomush events --stream audit:staff --follow
  holomush events --stream "location:#12" --type pose --json > poses.jsonl`;

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function eventsCommand(): Command {
  const command = homeCommand("events", "Read the event log, whether or not the game is running.")
    .option(
      "--stream <stream>",
      "Such as channel:public, location:* or character:Bob. Repeat for more.",
      collect,
    )
    .option("--type <type>", "Such as say, pose or page.")
    .option("--actor <who>", "A character's name, number or id, or a plugin's name.")
    .option("--since <time>", "Only from this time on.")
    .option("--before <time>", "Only before this time.")
    .option(
      "-n, --limit <count>",
      "Only the latest so many. Default: 50, or all with --json or --since.",
    )
    .option("-f, --follow", "Go on showing new events, until Ctrl-C.")
    .addHelpText("after", EXAMPLES);
  return command.action(async () => (await import("./events/read.ts")).readEvents(command));
}
