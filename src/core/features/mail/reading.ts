import { heading, table } from "../../../protocol/blocks.ts";
import { listNames } from "../../../protocol/describe-event.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Call, Context } from "../../game/commands/command.ts";
import { counted } from "../talk/format.ts";
import { nameOf } from "../talk/people.ts";
import { type Dates, datesFor } from "../time/dates.ts";
import {
  isFromPlugin,
  isUnread,
  LETTERS,
  type Mailbox,
  type Message,
  messagesIn,
  openMailbox,
  type SentLetter,
  saveMailbox,
} from "./mailbox.ts";

const NO_SUCH_MESSAGE = "MAIL: You have no message with that number.";

/** What a form of `@mail` does, once it has read what it needs. */
export type Effect = (context: Context) => void;

export type OpenMessage = Message & SentLetter & { readonly number: number };

export async function listMail(call: Call, folder?: string): Promise<Effect> {
  const kept = await openMessages(
    call,
    await ownMailbox(call),
    (one) => !one.deleted && one.folder === folder,
  );
  const rows = kept.map((message) => [
    String(message.number),
    message.read ? "read" : "new",
    senderOf(call, message),
    message.subject,
    datesFor(call).day(message.sentMs),
  ]);
  const columns = ["Number", "Status", "From", "Subject", "Sent"];
  const hasFolders = messagesIn(await ownMailbox(call)).some((one) => !one.deleted && one.folder);
  const none =
    folder || hasFolders
      ? "MAIL: That folder is empty. Try: @mail/folder"
      : "MAIL: You have no mail.";
  return ({ reply }) => reply(rows.length > 0 ? table(columns, rows) : none);
}

export async function readMail(call: Call): Promise<Effect> {
  const mailbox = await ownMailbox(call);
  const firstUnread = messagesIn(mailbox).findIndex(isUnread) + 1;
  if (!call.args && firstUnread === 0) throw new Refusal("MAIL: You have no unread mail.");
  const message = await findMessage(call, call.args || String(firstUnread));
  return ({ game, reply }) => {
    if (messagesIn(mailbox).some((one) => one.letterId === message.letterId && one.retracted)) {
      throw new Refusal(NO_SUCH_MESSAGE);
    }
    const messages = messagesIn(mailbox).map((one) =>
      one.letterId === message.letterId ? { ...one, read: true } : one,
    );
    if (!message.read) saveMailbox(game, mailbox, messages);
    const whole = fullText(call, message, datesFor(call));
    reply(heading(`Message ${message.number}`), whole, "End of message.");
  };
}

export async function markDeleted(call: Call, deleted: boolean): Promise<Effect> {
  const applies = (message: Message) => !message.deleted === deleted && !message.retracted;
  const change = await changeMessages(call, call.args, applies, { deleted });
  return ({ reply }) =>
    reply(`MAIL: ${counted(change(), "message")} ${deleted ? "deleted" : "restored"}.`);
}

/** Gives the step that changes the messages with these numbers, and counts them. */
export async function changeMessages(
  call: Call,
  numbers: string,
  applies: (message: Message) => boolean,
  changes: Pick<Message, "deleted" | "folder">,
): Promise<() => number> {
  const ranges = parseRanges(numbers);
  const isChosen = (message: Message, index: number): boolean =>
    applies(message) && ranges.some(([first, last]) => index + 1 >= first && index < last);
  const mailbox = await ownMailbox(call);
  return () => {
    const chosen = new Set(messagesIn(mailbox).filter(isChosen));
    if (chosen.size === 0) throw new Refusal(NO_SUCH_MESSAGE);
    const messages = messagesIn(mailbox).map((one) =>
      chosen.has(one) ? { ...one, ...changes } : one,
    );
    saveMailbox(call.game, mailbox, messages);
    return chosen.size;
  };
}

export async function findMessage(call: Call, typed: string): Promise<OpenMessage> {
  const [message] = await openMessages(
    call,
    await ownMailbox(call),
    ({ number, deleted }) => !deleted && String(number) === typed,
  );
  if (!message) throw new Refusal(NO_SUCH_MESSAGE);
  return message;
}

/** The headers and the body. */
export function fullText(call: Call, message: OpenMessage, dates: Dates): string {
  return [
    `From: ${senderOf(call, message)}`,
    `To: ${listNames(message.to.map(({ id, name }) => nameOf(call.game, id, name)))}`,
    `Date: ${dates.moment(message.sentMs)}`,
    `Subject: ${message.subject}`,
    "",
    message.body,
  ].join("\n");
}

function ownMailbox({ game, executor }: Call): Promise<Mailbox> {
  return openMailbox(game, executor.id);
}

/** It leaves out any that another session purges meanwhile. */
export async function openMessages(
  { game }: Pick<Call, "game">,
  mailbox: Mailbox,
  isWanted: (message: Message & { number: number }) => boolean,
): Promise<OpenMessage[]> {
  const wanted = messagesIn(mailbox)
    .map((message, index) => ({ ...message, number: index + 1 }))
    .filter(isWanted);
  const letters = await game.collection(LETTERS).getAll(wanted.map(({ letterId }) => letterId));
  return wanted.flatMap((message, index) => {
    const letter = letters[index];
    return letter ? { ...message, ...letter } : [];
  });
}

/** Someone else may have the name of a deleted sender by now. */
export function senderOf({ game }: Pick<Call, "game">, { fromId, fromName }: OpenMessage): string {
  return isFromPlugin(fromId) ? fromName : nameOf(game, fromId, `${fromName} (deleted)`);
}

function parseRanges(typed: string): [first: number, last: number][] {
  if (typed.toLowerCase() === "all") return [[1, Number.POSITIVE_INFINITY]];
  return typed.split(/[\s,]+/).map((part) => {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(part) ?? [];
    if (!first) throw new Refusal("MAIL: Say which messages, as in 3, 1-4 7 or all.");
    return [Number(first), Number(last)];
  });
}
