import {
  type Call,
  type Context,
  defineCommand,
  splitAtEquals,
} from "../../game/commands/command.ts";
import { readRecall, recallOutput } from "../talk/recall.ts";
import { datesFor } from "../time/dates.ts";
import { type Channel, findChannel } from "./channels.ts";
import {
  addChannel,
  bootFromChannel,
  deleteChannel,
  describeChannel,
  lockChannel,
} from "./managing.ts";
import {
  emitOnChannel,
  gag,
  join,
  leave,
  listChannels,
  setTitle,
  showListeners,
  speak,
} from "./using.ts";

const named = ({ game, executor, args }: Call): Channel => findChannel(game, executor, args);

export const CHANNEL_ACTIONS = {
  list: listChannels,
  on: (context) => join(context, named(context)),
  off: (context) => leave(context, named(context)),
  who: (context) => showListeners(context, named(context)),
  gag: (context) => gag(context, true),
  ungag: (context) => gag(context, false),
  title(context) {
    setTitle(context, named({ ...context, args: splitAtEquals(context.args)[0] }));
  },
  add: addChannel,
  delete: deleteChannel,
  describe: describeChannel,
  boot: bootFromChannel,
} satisfies Record<string, (context: Context) => void>;

export const chat = defineCommand({
  name: "@chat",
  role: "guest",
  speech: true,
  help: {
    topic: "Channels",
    usage: ["+<channel> <words>", "+<channel> :<action>", "@chat <channel>=<words>"],
    summary: "Speak or pose on a channel. The start of its name is enough.",
    example: "+pub Good morning, all.",
  },
  run: speak,
});

export const cemit = defineCommand({
  name: "@cemit",
  role: "player",
  speech: true,
  help: {
    topic: "Channels",
    usage: ["@cemit <channel>=<text>"],
    summary: "Show a channel some text, without your name.",
    details: "Those who have typed @set me=nospoof also see who sent it.",
    example: "@cemit Public=A bell tolls midnight.",
  },
  run: emitOnChannel,
});

export const channelCommand = defineCommand({
  name: "@channel",
  switches: {
    list: "List the channels.",
    on: "Join a channel.",
    off: "Leave a channel.",
    who: "List who is listening.",
    gag: "Stay on a channel but hear nothing. With no name, on all of them.",
    ungag: "Hear it again.",
    recall: "Show what you heard on a channel.",
    title: "Put a title before your name on a channel. With nothing after the =, clear it.",
    add: "Make a channel, if you are a builder.",
    delete: "Delete a channel of yours.",
    describe: "Describe a channel of yours.",
    boot: "Take someone off a channel of yours. Use @clock to keep them off.",
  },
  role: "guest",
  help: {
    topic: "Channels",
    usage: [
      "@channel/list",
      "@channel/<switch> <channel>",
      "@channel/recall <channel>[=<lines>]",
      "@channel/title <channel>=<title>",
      "@channel/describe <channel>=<text>",
      "@channel/boot <channel>=<name>",
    ],
    summary: "Join, leave and manage channels.",
    details: 'To speak on one, see "help @chat". For TinyMUX\'s way, see "help addcom".',
    example: "@channel/on Public",
  },
  async prepare(call) {
    if (call.switch !== "recall") return undefined;
    const [name, rest = ""] = splitAtEquals(call.args);
    const args = /^\d*$/.test(rest) ? `${name} ${rest}`.trim() : call.args;
    return readRecall({ ...call, switch: "channel", args });
  },
  run(context, recalled) {
    if (recalled) return context.reply(...recallOutput(recalled, datesFor(context)));
    const action = (context.switch || "list") as keyof typeof CHANNEL_ACTIONS;
    CHANNEL_ACTIONS[action](context);
  },
});

export const clock = defineCommand({
  name: "@clock",
  switches: { join: "Who may be on the channel. This is the default.", speak: "Who may speak." },
  role: "player",
  help: {
    topic: "Channels",
    usage: ["@clock/<switch> <channel>=<lock>", "@clock/<switch> <channel>=", "@clock <channel>"],
    summary: "Set, clear or show a lock on a channel of yours.",
    details:
      "Members who do not pass a new join lock stop hearing the channel at once. Its owner and wizards always pass.",
    example: "@clock/join Staff=flag^wizard",
  },
  run: (context) => lockChannel(context, context.switch === "speak" ? "speak" : "join"),
});
