import { text } from "../../../protocol/blocks.ts";
import { type Context, defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import { counted } from "../talk/format.ts";
import { fullness, MAIL, mailboxOf, purge } from "./mailbox.ts";
import { listMail, markDeleted, readMail } from "./reading.ts";
import { forwardMail, replyToMail, sendMail, sendQuickMail } from "./writing.ts";

const NEARLY_FULL = 0.9;

const ACTIONS: Record<string, (context: Context) => void> = {
  "": (context) => {
    if (context.args === "") listMail(context);
    else if (/^\d+$/.test(context.args)) readMail(context);
    else sendMail(context);
  },
  list: listMail,
  read: readMail,
  send: sendMail,
  quick: sendQuickMail,
  reply: (context) => replyToMail(context, false),
  replyall: (context) => replyToMail(context, true),
  forward: forwardMail,
  fwd: forwardMail,
  delete: (context) => markDeleted(context, true),
  clear: (context) => markDeleted(context, true),
  undelete: (context) => markDeleted(context, false),
  unclear: (context) => markDeleted(context, false),
  purge({ game, executor, reply }) {
    purge(game, executor.id);
    reply("MAIL: Mailbox purged.");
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
  run: (context) => ACTIONS[context.switch]?.(context),
});

export const mail: Feature = {
  commands: [command],
  greet(game, character) {
    const mailbox = mailboxOf(game, character.id);
    const unread = mailbox.filter(({ read, deleted }) => !read && !deleted).length;
    const notices = [
      unread > 0 && `MAIL: You have ${counted(unread, "unread message")}.`,
      fullness(mailbox) > NEARLY_FULL && "MAIL: Your mailbox is nearly full. Try @mail/delete.",
    ];
    return notices.flatMap((notice) => (notice ? text(notice) : []));
  },
  onDisconnect: (game, { id }) => purge(game, id),
  onDelete(game, character) {
    for (const { id } of mailboxOf(game, character.id)) game.table(MAIL).delete(id);
  },
};
