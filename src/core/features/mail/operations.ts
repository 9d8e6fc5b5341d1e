import * as z from "zod";
import {
  MESSAGE_CHANGES,
  MESSAGE_ID,
  type MessageSummary,
  NEW_MESSAGE,
  type WholeMessage,
} from "../../../protocol/mail/messages.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Asker, defineMutation, defineQuery } from "../../game/operation.ts";
import { nameOf } from "../talk/people.ts";
import { addressees } from "./aliases.ts";
import { deliver } from "./delivery.ts";
import { messagesIn, openMailbox, saveMailbox } from "./mailbox.ts";
import { type OpenMessage, openMessages, senderOf } from "./reading.ts";
import { checkSubject, letterOf } from "./writing.ts";

const NO_SUCH_MESSAGE = "You have no such message.";

export const listMessages = defineQuery({
  name: "mail.list",
  role: "player",
  input: z.object({}),
  async read(asker): Promise<MessageSummary[]> {
    const mailbox = await openMailbox(asker.game, asker.executor.id);
    const messages = await openMessages(asker, mailbox, ({ deleted }) => !deleted);
    return messages.map((message) => summaryOf(asker, message));
  },
});

/** It does not mark the message as read: `mail.update` does. */
export const getMessage = defineQuery({
  name: "mail.get",
  role: "player",
  input: MESSAGE_ID,
  async read(asker, { id }): Promise<WholeMessage> {
    const mailbox = await openMailbox(asker.game, asker.executor.id);
    const [message] = await openMessages(
      asker,
      mailbox,
      (one) => one.letterId === id && !one.deleted,
    );
    if (!message) throw new Refusal(NO_SUCH_MESSAGE);
    const to = message.to.map((one) => nameOf(asker.game, one.id, one.name));
    return { ...summaryOf(asker, message), to, body: message.body };
  },
});

export const updateMessage = defineMutation({
  name: "mail.update",
  role: "player",
  input: MESSAGE_CHANGES,
  prepare: ({ game, executor }) => openMailbox(game, executor.id),
  run({ game }, { id, read, deleted }, mailbox) {
    const message = messagesIn(mailbox).find((one) => one.letterId === id && !one.retracted);
    if (!message) throw new Refusal(NO_SUCH_MESSAGE);
    const changed = {
      ...message,
      ...(read && { read }),
      ...(deleted !== undefined && { deleted }),
    };
    saveMailbox(
      game,
      mailbox,
      messagesIn(mailbox).map((one) => (one === message ? changed : one)),
    );
    return {};
  },
});

export const sendMessage = defineMutation({
  name: "mail.send",
  role: "player",
  speech: true,
  input: NEW_MESSAGE,
  async prepare(asker, { to, subject }) {
    checkSubject(subject);
    return Promise.all(addressees(asker, to).map(({ id }) => openMailbox(asker.game, id)));
  },
  run: ({ game, executor }, { subject, body }, mailboxes) => ({
    to: deliver(game, executor, mailboxes, letterOf(subject, body)),
  }),
});

function summaryOf(asker: Asker, message: OpenMessage): MessageSummary {
  const { letterId: id, number, subject, sentMs, read = false, folder } = message;
  return { id, number, from: senderOf(asker, message), subject, sentMs, read, folder };
}
