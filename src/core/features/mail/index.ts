import { text } from "../../../protocol/blocks.ts";
import { type Call, defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import { counted } from "../talk/format.ts";
import { forgetAliases, malias } from "./aliases.ts";
import {
  abortDraft,
  addToDraft,
  DRAFTERS,
  DRAFTS,
  proofDraft,
  sendDraft,
  setStyle,
  startDraft,
} from "./drafts.ts";
import { fileMail, showFolder } from "./folders.ts";
import { fullness, SUMMARIES } from "./mailbox.ts";
import { getMessage, listMessages, sendMessage, updateMessage } from "./operations.ts";
import { preparePurge, purgeSoon, resumePurges } from "./purge.ts";
import { type Effect, listMail, markDeleted, readMail } from "./reading.ts";
import { retractMail, reviewMail } from "./sent.ts";
import { forwardMail, replyToMail, sendMail, sendQuickMail } from "./writing.ts";

const NEARLY_FULL = 0.9;

const ACTIONS: Record<string, (call: Call) => Effect | Promise<Effect>> = {
  "": (call) => {
    if (call.args === "") return listMail(call);
    if (/^next$/i.test(call.args)) return readMail({ ...call, args: "" });
    if (/^\d+$/.test(call.args)) return readMail(call);
    return call.game.table(DRAFTERS).get(call.executor.id) ? startDraft : sendMail(call);
  },
  list: listMail,
  read: readMail,
  send: (call) => (call.args ? sendMail(call) : sendDraft(call)),
  sent: reviewMail,
  review: reviewMail,
  retract: retractMail,
  folder: showFolder,
  file: fileMail,
  draft: () => startDraft,
  add: () => addToDraft,
  proof: () => proofDraft,
  abort: () => abortDraft,
  style: () => setStyle,
  quick: sendQuickMail,
  reply: (call) => replyToMail(call, false),
  replyall: (call) => replyToMail(call, true),
  forward: forwardMail,
  fwd: forwardMail,
  delete: (call) => markDeleted(call, true),
  clear: (call) => markDeleted(call, true),
  undelete: (call) => markDeleted(call, false),
  unclear: (call) => markDeleted(call, false),
  async purge({ game, executor }) {
    const purge = await preparePurge(game, executor.id, "deleted");
    return ({ reply }) => {
      purge();
      reply("MAIL: Mailbox purged.");
    };
  },
};

const command = defineCommand({
  name: "@mail",
  aliases: ["mail", "+mail"],
  switches: {
    list: "List your messages.",
    read: "Read a message, or with no number the oldest unread one.",
    send: "Send a message, or with nothing after it your draft.",
    quick: "Send a message, with its subject before the =.",
    reply: "Answer the sender.",
    replyall: "Answer the sender and all who got the message.",
    forward: "Send a message on to others.",
    fwd: "The same as /forward.",
    delete: "Delete messages, such as 3, 1-4 7 or all.",
    clear: "The same as /delete.",
    undelete: "Bring back messages deleted since you connected.",
    unclear: "The same as /undelete.",
    purge: "Remove deleted messages for good, and renumber the rest. Disconnecting does this too.",
    review:
      "List the mail that you have sent, or what one person has from you, or read one of those.",
    sent: "The same as /review.",
    retract: "Take back an unread message, by its number in @mail/review <name>.",
    folder: "List your folders, or the messages in one.",
    file: "Put messages in a folder, or back in the inbox.",
    draft: "Start a draft. Add to it with -<text>, and send it with --.",
    add: "Add to your draft.",
    proof: "Show your draft.",
    abort: "Discard your draft.",
    style: "With mux, @mail <people>=<subject> starts a draft. With penn, it sends at once.",
  },
  shortSwitches: { s: "send", se: "send", sen: "send", fo: "forward", d: "delete", p: "purge" },
  role: "player",
  help: {
    topic: "Mail",
    usage: [
      "@mail",
      "@mail <number>",
      "@mail <people>=<subject>/<body>",
      "@mail/quick <people>/<subject>=<body>",
      "@mail/reply <number>=<body>",
      "@mail/forward <number>=<people>",
      "@mail/delete <numbers>",
      "@mail next",
      "@mail/review <name>=<number>",
      "@mail/retract <name>=<number>",
      "@mail/file <numbers>=<folder>",
      "@mail/draft <people>=<subject>",
    ],
    summary: "List, read and send mail.",
    details: "Write a slash in a subject as \\/.",
    example: "@mail Bob=Friday/Shall we start at eight?",
  },
  prepare: async (call) => ACTIONS[call.switch]?.(call),
  run: (context, effect) => effect?.(context),
});

export const mail: Feature = {
  commands: [command, malias],
  operations: [listMessages, getMessage, updateMessage, sendMessage],
  claim(game, executor, line) {
    if (!line.startsWith("-") || !game.table(DRAFTS).get(executor.id)) return undefined;
    return line.trim() === "--"
      ? { command, switch: "send", args: "" }
      : { command, switch: "add", args: line.slice(1).trim() };
  },
  greet(game, character) {
    const summary = game.table(SUMMARIES).get(character.id);
    if (!summary) return [];
    const { unread } = summary;
    const notices = [
      unread > 0 && `MAIL: You have ${counted(unread, "unread message")}.`,
      fullness(summary) > NEARLY_FULL && "MAIL: Your mailbox is nearly full. Try @mail/delete.",
    ];
    return notices.flatMap((notice) => (notice ? text(notice) : []));
  },
  start: resumePurges,
  onDisconnect(game, { id }) {
    if (game.table(SUMMARIES).get(id)?.deleted) purgeSoon(game, id, "deleted");
  },
  onDelete(game, { id }) {
    forgetAliases(game, id);
    game.table(DRAFTS).delete(id);
    game.table(DRAFTERS).delete(id);
    if (game.table(SUMMARIES).get(id)) purgeSoon(game, id, "all");
  },
};
