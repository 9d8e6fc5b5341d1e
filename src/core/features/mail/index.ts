import { text } from "../../../protocol/blocks.ts";
import { type Call, defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import { counted } from "../talk/format.ts";
import { fullness, SUMMARIES } from "./mailbox.ts";
import { preparePurge, purgeSoon, resumePurges } from "./purge.ts";
import { type Effect, listMail, markDeleted, readMail } from "./reading.ts";
import { forwardMail, replyToMail, sendMail, sendQuickMail } from "./writing.ts";

const NEARLY_FULL = 0.9;

const ACTIONS: Record<string, (call: Call) => Promise<Effect>> = {
  "": (call) => {
    if (call.args === "") return listMail(call);
    return /^\d+$/.test(call.args) ? readMail(call) : sendMail(call);
  },
  list: listMail,
  read: readMail,
  send: sendMail,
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
    send: "Send a message.",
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
  },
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
    ],
    summary: "List, read and send mail.",
    details: "Write a slash in a subject as \\/.",
    example: "@mail Bob=Friday/Shall we start at eight?",
  },
  prepare: async (call) => ACTIONS[call.switch]?.(call),
  run: (context, effect) => effect?.(context),
});

export const mail: Feature = {
  commands: [command],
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
    if (game.table(SUMMARIES).get(id)) purgeSoon(game, id, "all");
  },
};
