import { table } from "../../../protocol/blocks.ts";
import { Refusal } from "../../engine/refusal.ts";
import {
  type Command,
  type CommandLine,
  defineCommand,
  splitAtEquals,
} from "../../game/commands/command.ts";
import type { Game } from "../../game/game.ts";
import { nameKey } from "../../world/names.ts";
import { CHANNELS, findChannel, memberByAlias, membershipsOf, saveMember } from "./channels.ts";
import { CHANNEL_ACTIONS, channelCommand, chat } from "./penn-commands.ts";
import { gag, join, leave, setTitle, statusOn } from "./using.ts";

const ALIAS = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]{0,14}$/u;
const MAX_ALIASES_PER_CHANNEL = 5;
const SWITCH_FOR_WORD = new Map(Object.entries({ on: "on", off: "gag", who: "who" }));

const PRIVATE_COMMANDS = new Set(["page", "whisper", "@mail"]);
/** A few names and `=`. A pose or a URL has a mark that no name has. */
const ADDRESSED = /^[\p{L}#*"“'‘][^=:?!]{0,200}=/u;

/** Habit outlasts the warning from `addcom p=Public`, and `p Bob=secret` cannot be unsaid. */
export function refuseIfMeantInPrivate(game: Game, alias: string, words: string): void {
  const displaced = game.commands.get(alias.toLowerCase())?.name;
  if (!displaced || !PRIVATE_COMMANDS.has(displaced) || !ADDRESSED.test(words)) return;
  throw new Refusal(
    `Not sent: "${alias}" speaks on a channel, and that looks private. Type "${displaced}" in full, or say it with: @chat <channel>=<words>`,
  );
}

/** What `<alias> <words>` stands for. */
export function aliasCommandLine(channelId: string, words: string): CommandLine {
  const last = /^last(?:\s+(\d+))?$/i.exec(words);
  const option = last ? "recall" : SWITCH_FOR_WORD.get(words.toLowerCase());
  if (!option) return { command: chat, args: `${channelId}=${words}` };
  const args = last?.[1] ? `${channelId}=${last[1]}` : channelId;
  return { command: channelCommand, switch: option, args };
}

const addcom = defineCommand({
  name: "addcom",
  role: "guest",
  help: {
    topic: "Channels",
    usage: ["addcom <alias>=<channel>", "<alias> <words>", "<alias> on|off|who|last [<lines>]"],
    summary: "Join a channel, and give it a short name to speak with, as on TinyMUX.",
    example: "addcom pub=Public",
  },
  run(context) {
    const { game, executor, args, reply } = context;
    const [typed, name] = splitAtEquals(args);
    const alias = nameKey(typed);
    if (!name) throw new Refusal("Try: addcom <alias>=<channel>");
    if (!ALIAS.test(alias)) throw new Refusal("An alias has up to 15 letters and digits.");
    if (game.commands.get(alias)?.name === alias) throw new Refusal(`"${alias}" is a command.`);
    if (memberByAlias(game, executor, alias))
      throw new Refusal("You are already using that alias.");
    const channel = findChannel(game, executor, name);
    const member = join({ ...context, reply: () => {} }, channel);
    if (member.aliases.length >= MAX_ALIASES_PER_CHANNEL) {
      throw new Refusal(`A channel can have at most ${MAX_ALIASES_PER_CHANNEL} of your aliases.`);
    }
    saveMember(game, { ...member, aliases: [...member.aliases, alias] });
    reply(`Channel ${channel.name} added with alias ${alias}.`);
    const displaced = game.commands.get(alias)?.name;
    if (displaced) reply(`"${alias}" now speaks on that channel, so type "${displaced}" in full.`);
  },
});

const delcom = defineCommand({
  name: "delcom",
  role: "guest",
  help: {
    topic: "Channels",
    usage: ["delcom <alias>"],
    summary: "Remove an alias. If it was your last for its channel, you leave the channel.",
    example: "delcom pub",
  },
  run(context) {
    const { game, executor, args, reply } = context;
    const member = memberByAlias(game, executor, args);
    if (!member) throw new Refusal("Unable to find that alias.");
    const aliases = member.aliases.filter((alias) => alias !== nameKey(args));
    reply(`Alias ${nameKey(args)} deleted.`);
    if (aliases.length > 0) saveMember(game, { ...member, aliases });
    else leave(context, game.table(CHANNELS).require(member.channelId));
  },
});

const comtitle = defineCommand({
  name: "comtitle",
  role: "guest",
  help: {
    topic: "Channels",
    usage: ["comtitle <alias>=<title>", "comtitle <alias>="],
    summary: "Set or clear the title that comes before your name on a channel.",
    example: "comtitle pub=Captain",
  },
  run(context) {
    const { game, executor, args } = context;
    const [name] = splitAtEquals(args);
    const channelId = memberByAlias(game, executor, name)?.channelId;
    setTitle(context, findChannel(game, executor, channelId ?? name));
  },
});

const comlist = defineCommand({
  name: "comlist",
  role: "guest",
  help: {
    topic: "Channels",
    usage: ["comlist"],
    summary: "List your channels, with their aliases.",
    example: "comlist",
  },
  run(context) {
    const { game, executor, reply } = context;
    const rows = membershipsOf(game, executor)
      .sort((a, b) => a.channelId.localeCompare(b.channelId))
      .map(({ channelId, aliases }) => {
        const channel = game.table(CHANNELS).require(channelId);
        return [aliases.join(" "), channel.name, statusOn(context, channel)];
      });
    reply(table(["Alias", "Channel", "Status"], rows), "-- End of comlist --");
  },
});

const allcom = defineCommand({
  name: "allcom",
  role: "guest",
  help: {
    topic: "Channels",
    usage: ["allcom on|off"],
    summary: "Hear all of your channels, or none.",
    example: "allcom off",
  },
  run(context) {
    const word = context.args.toLowerCase();
    if (word !== "on" && word !== "off") throw new Refusal("Try: allcom on, or allcom off");
    gag({ ...context, args: "" }, word === "off");
  },
});

/** TinyMUX's name for one form of `@channel`. */
function synonym(
  name: string,
  action: keyof typeof CHANNEL_ACTIONS,
  takes: string,
  example: string,
): Command {
  return defineCommand({
    name,
    role: action === "list" || action === "who" ? "guest" : "player",
    help: {
      topic: "Channels",
      usage: [`${name} ${takes}`],
      summary: `The same as @channel/${action}.`,
      example: `${name} ${example}`,
    },
    run: CHANNEL_ACTIONS[action],
  });
}

export const MUX_COMMANDS = [
  addcom,
  delcom,
  comtitle,
  comlist,
  allcom,
  synonym("@clist", "list", "[<start of a name>]", "pub"),
  synonym("@cwho", "who", "<channel>", "Public"),
  synonym("@ccreate", "add", "<channel>", "Plots"),
  synonym("@cdestroy", "delete", "<channel>", "Plots"),
  synonym("@cboot", "boot", "<channel>=<name>", "Plots=Bob"),
];
