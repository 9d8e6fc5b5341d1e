import { heading, table } from "../../../protocol/blocks.ts";
import { listNames } from "../../../protocol/describe-event.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Call, Context } from "../../game/commands/command.ts";
import { counted, dateOf, momentOf } from "../talk/format.ts";
import { nameOf } from "../talk/people.ts";
import { MAIL, type Message, mailboxOf } from "./mailbox.ts";

const NO_SUCH_MESSAGE = "MAIL: You have no message with that number.";

export function listMail(context: Context): void {
  const rows = keptMail(context).map((message) => [
    String(message.number),
    message.read ? "read" : "new",
    senderOf(context, message),
    message.subject,
    dateOf(message.sentMs),
  ]);
  const columns = ["Number", "Status", "From", "Subject", "Sent"];
  context.reply(rows.length > 0 ? table(columns, rows) : "MAIL: You have no mail.");
}

export function readMail(context: Context): void {
  const { game, args, reply } = context;
  const message = args ? findMessage(context, args) : keptMail(context).find(({ read }) => !read);
  if (!message) throw new Refusal("MAIL: You have no unread mail.");
  if (!message.read) game.table(MAIL).update(message.id, { read: true });
  reply(heading(`Message ${message.number}`), fullText(context, message), "End of message.");
}

export function markDeleted({ game, executor, args, reply }: Context, deleted: boolean): void {
  const ranges = parseRanges(args);
  const chosen = mailboxOf(game, executor.id).filter(
    (message) =>
      !message.deleted === deleted &&
      ranges.some(([first, last]) => message.number >= first && message.number <= last),
  );
  if (chosen.length === 0) throw new Refusal(NO_SUCH_MESSAGE);
  for (const { id } of chosen) game.table(MAIL).update(id, { deleted });
  reply(`MAIL: ${counted(chosen.length, "message")} ${deleted ? "deleted" : "restored"}.`);
}

export function findMessage(call: Call, typed: string): Message {
  const message = keptMail(call).find(({ number }) => String(number) === typed);
  if (!message) throw new Refusal(NO_SUCH_MESSAGE);
  return message;
}

/** The headers and the body. */
export function fullText(call: Call, message: Message): string {
  return [
    `From: ${senderOf(call, message)}`,
    `To: ${listNames(message.to.map(({ id, name }) => nameOf(call.game, id, name)))}`,
    `Date: ${momentOf(message.sentMs)}`,
    `Subject: ${message.subject}`,
    "",
    message.body,
  ].join("\n");
}

function keptMail({ game, executor }: Call): Message[] {
  return mailboxOf(game, executor.id).filter(({ deleted }) => !deleted);
}

/** Someone else may have the name of a deleted sender by now. */
function senderOf({ game }: Call, { fromId, fromName }: Message): string {
  return nameOf(game, fromId, `${fromName} (deleted)`);
}

function parseRanges(typed: string): [first: number, last: number][] {
  if (typed.toLowerCase() === "all") return [[1, Number.POSITIVE_INFINITY]];
  return typed.split(/[\s,]+/).map((part) => {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(part) ?? [];
    if (!first) throw new Refusal("MAIL: Say which messages, as in 3, 1-4 7 or all.");
    return [Number(first), Number(last)];
  });
}
