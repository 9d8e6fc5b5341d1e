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
import { hide, mute, setPrivileges, showChannel } from "./options.ts";
import { chownChannel, putOnChannel, renameChannel } from "./reassigning.ts";
import { readSharedHistory } from "./shared-history.ts";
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
  on(context) {
    if (context.args.includes("=")) putOnChannel(context);
    else join(context, named(context));
  },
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
  what: showChannel,
  mute: (context) => mute(context, true),
  unmute: (context) => mute(context, false),
  hide: (context) => hide(context, true),
  unhide: (context) => hide(context, false),
  privs: setPrivileges,
  rename: renameChannel,
  chown: chownChannel,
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
    on: "Join a channel. A wizard can add =<name> to put someone else on it.",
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
    what: "Show a channel's owner and privileges.",
    history: "Show what was said on a channel that shares its history, even while you were away.",
    mute: "Stop hearing who joins and leaves. With no name, on all of your channels.",
    unmute: "Hear that again.",
    hide: "Stay off a channel's who list, if it has the privilege hide_ok.",
    unhide: "Appear on it again.",
    privs: "Give a channel of yours quiet, hide_ok or history. Put ! before one to take it away.",
    rename: "Rename a channel of yours.",
    chown: "Give a channel of yours to someone else.",
  },
  shortSwitches: { w: "who", wh: "who", u: "ungag", un: "ungag", r: "recall", re: "recall" },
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
      "@channel/history <channel>[=<lines>]",
      "@channel/privs <channel>=<privileges>",
      "@channel/rename <channel>=<new name>",
      "@channel/chown <channel>=<name>",
    ],
    summary: "Join, leave and manage channels.",
    details: 'To speak on one, see "help @chat". For TinyMUX\'s way, see "help addcom".',
    example: "@channel/on Public",
  },
  async prepare(call) {
    if (call.switch === "history") return readSharedHistory(call);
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
  switches: {
    join: "Who may be on the channel. This is the default.",
    speak: "Who may speak.",
    see: "Who, besides its members, may list it or join it.",
  },
  shortSwitches: { s: "speak" },
  role: "player",
  help: {
    topic: "Channels",
    usage: ["@clock/<switch> <channel>=<lock>", "@clock/<switch> <channel>=", "@clock <channel>"],
    summary: "Set, clear or show a lock on a channel of yours.",
    details:
      "Members who do not pass a new join lock stop hearing the channel at once. Its owner and wizards always pass.",
    example: "@clock/join Staff=flag^wizard",
  },
  run: (context) => lockChannel(context, (context.switch || "join") as keyof Channel["locks"]),
});
