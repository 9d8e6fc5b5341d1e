import { nearMisses } from "../../../platform/suggest.ts";
import { type Block, heading, table, text } from "../../../protocol/blocks.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Call, defineCommand } from "../../game/commands/command.ts";
import type { Declaration } from "../../game/commands/declaration.ts";
import type { Distances } from "../../game/commands/registry.ts";
import type { Game } from "../../game/game.ts";
import { distancesFrom } from "../../world/attachments/nearness.ts";
import { meets } from "../../world/authority.ts";
import { readablePage } from "../pages/access.ts";
import { readablePages, readPage } from "../pages/queries.ts";
import { matchPage, showPage } from "../pages/reading.ts";
import { GUIDES, type Guide } from "./guides.ts";
import { searchHelp } from "./help-search.ts";
import { pluginPage, pluginTopicNames } from "./plugin-topics.ts";

const MAX_SUGGESTIONS = 5;
/** People leave off the sign: `help dig` is `help @dig`. */
const PREFIXES = ["", "@", "+"];
const FIRST_STEPS = [
  ["say Hello!", "Speak to the room."],
  ["pose waves.", "Act. Others see your name, and then this."],
  ["look", "See where you are. Type an exit's name to take it."],
  ["WHO", "See who is playing."],
  ["page Bob=Hi!", "Write to someone in private."],
  ["quit", "Leave the game."],
];

export const help = defineCommand({
  name: "help",
  aliases: ["+help"],
  role: "guest",
  switches: { search: "Look for words in all of the help, news and wiki." },
  help: {
    topic: "Getting around",
    usage: ["help", "help <command>", "help <topic>", "help/search <words>"],
    summary: "List your commands, or explain a command or a topic.",
    example: "help say",
  },
  async prepare(call) {
    const { game, world, executor, args } = call;
    const here = distancesFrom(world, executor);
    const usable = game.commands.all(here).filter((command) => meets(world, executor, command));
    if (call.switch === "search") return searchHelp(call, usable);
    const subject = args.toLowerCase();
    const builtIn = ["", "commands", "topics"].includes(subject)
      ? overview(call, usable)
      : pageOn(game, subject, here);
    // The game's own topic comes before ours of the same name, and never hides it.
    const name = builtIn
      ? readablePage(call, { section: "help", title: args })
      : matchPage(call, "help", args);
    const own = name && (await readPage.read(call, name));
    if (own && !(own.isDeleted && builtIn)) return [...showPage(own), ...(builtIn ?? [])];
    if (!builtIn) throw new Refusal(`There is no help on that.${suggest(subject, usable)}`);
    return builtIn;
  },
  run: ({ reply }, page) => reply(...page),
});

/** Commands under their headings, in order. */
export function byTopic(
  commands: readonly Declaration[],
): [topic: string, commands: Declaration[]][] {
  const topics = [...new Set(commands.map((command) => command.help.topic))].sort();
  return topics.map((topic) => [topic, commands.filter((command) => command.help.topic === topic)]);
}

function overview(call: Call, commands: Declaration[]): Block[] {
  const { game } = call;
  const own = readablePages(call, "help").map(({ title }) => title);
  return [
    heading("First steps"),
    table(["Type", "To"], FIRST_STEPS),
    heading("Commands"),
    ...byTopic(commands).map(([topic, members]) =>
      text(`${topic}: ${members.map(({ name }) => name).join(", ")}`),
    ),
    text(`Guides: ${[...GUIDES.map(({ name }) => name), ...pluginTopicNames(game)].join(", ")}`),
    ...(own.length > 0 ? [text(`About this game: ${own.join(", ")}`)] : []),
    text('Type "help" and a command, heading or guide for more, as in "help say".'),
  ];
}

function pageOn(game: Game, subject: string, here: Distances): Block[] | undefined {
  const { commands } = game;
  const named = commands.get(subject, here);
  if (named) return explain(named);

  const guide = GUIDES.find(({ name, aliases }) => name === subject || aliases.includes(subject));
  if (guide) return showGuide(guide);
  const topic = byTopic(commands.all(here)).find(([title]) => title.toLowerCase() === subject);
  const added = pluginPage(game, subject);
  if (topic) {
    const lines = topic[1].map(({ name, help }) => `  ${name} - ${help.summary}`);
    return [...(added ?? [heading(topic[0])]), text(lines.join("\n"))];
  }
  if (added) return added;
  const [word = ""] = subject.split(/[\s/]/, 1);
  const whole = PREFIXES.map((prefix) => commands.get(prefix + word, here)).find(Boolean);
  if (whole) return explain(whole);
  // A power is often named for its command, as `roster` is for `+roster`, so it comes after that.
  const listing = GUIDES.find(({ terms }) => terms?.includes(subject));
  if (listing) return showGuide(listing);
  const short = PREFIXES.map((prefix) => commands.abbreviated(prefix + word, here)).find(Boolean);
  return short && explain(short);
}

function showGuide({ title, introduction, rows }: Guide): Block[] {
  const lines = rows.map(([term, meaning]) => `  ${term} - ${meaning}`);
  return [heading(title), text([introduction, ...lines].join("\n"))];
}

function explain({ name, aliases = [], switches = {}, role, power, help }: Declaration): Block[] {
  const lines = [
    help.summary,
    ...help.usage.map((usage) => `  ${usage}`),
    ...Object.entries(switches).map(([name, effect]) => `  /${name}: ${effect}`),
    help.details,
    aliases.length > 0 && `Also: ${aliases.join(", ")}`,
    power ? `Needs a wizard, or the power: ${power}` : role !== "guest" && `Role needed: ${role}`,
    help.example && `Example: ${help.example}`,
  ];
  return [heading(name), text(lines.filter(Boolean).join("\n"))];
}

/** The commands whose summary has the word, or else what it may be a misspelling of. */
function suggest(subject: string, commands: Declaration[]): string {
  const related = commands
    .filter(({ help }) => ` ${help.summary.toLowerCase()}`.includes(` ${subject}`))
    .map(({ name }) => name);
  if (related.length > 0) return ` Try: ${related.slice(0, MAX_SUGGESTIONS).join(", ")}.`;

  const names = [
    ...commands.flatMap(({ name, aliases = [] }) => [name, ...aliases]),
    ...commands.map(({ help }) => help.topic.toLowerCase()),
    ...GUIDES.map(({ name }) => name),
  ];
  const unsigned = (name: string): string => name.replace(/^[@+]/, "");
  const [closest] = nearMisses(unsigned(subject), names.map(unsigned));
  return closest ? ` Did you mean "${names.find((name) => unsigned(name) === closest)}"?` : "";
}
