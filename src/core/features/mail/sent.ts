// A sender's view of its own letters, for as long as a recipient keeps them.
import { heading, table } from "../../../protocol/blocks.ts";
import { listNames } from "../../../protocol/describe-event.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Call, splitAtEquals } from "../../game/commands/command.ts";
import { findCharacter } from "../../world/match.ts";
import { nameOf } from "../talk/people.ts";
import { datesFor } from "../time/dates.ts";
import { LETTERS, messagesIn, openMailbox, SENT, saveMailbox, sentKey } from "./mailbox.ts";
import { purgeSoon } from "./purge.ts";
import { type Effect, fullText, openMessages } from "./reading.ts";

const MAX_LISTED = 50;

async function listSent(call: Call): Promise<Effect> {
  const { game, executor } = call;
  const prefix = sentKey(executor.id, "");
  const { items } = await game.collection(SENT).page({ prefix, reverse: true, limit: MAX_LISTED });
  const letters = await game.collection(LETTERS).getAll(items.map(({ value }) => value));
  const rows = letters
    .flatMap((letter) => letter ?? [])
    .sort((a, b) => b.sentMs - a.sentMs)
    .map(({ to, subject, sentMs }) => [
      listNames(to.map(({ id, name }) => nameOf(game, id, name))),
      subject,
      datesFor(call).day(sentMs),
    ]);
  return ({ reply }) =>
    reply(
      rows.length > 0 ? table(["To", "Subject", "Sent"], rows) : "MAIL: You have no sent mail.",
    );
}

/** Takes nothing, `<name>` or `<name>=<number>`. */
export async function reviewMail(call: Call): Promise<Effect> {
  if (!call.args) return listSent(call);
  const [name, number] = splitAtEquals(call.args);
  const { recipient, sent } = await sentTo(call, name);
  if (number !== undefined) {
    const text = fullText(call, numbered(sent, number), datesFor(call));
    return ({ reply }) => reply(heading(`Message ${number}`), text, "End of message.");
  }
  if (sent.length === 0) throw new Refusal(`MAIL: ${recipient.name} has no mail from you.`);
  const rows = sent.map(({ read, subject, sentMs }, index) => [
    String(index + 1),
    read ? "read" : "unread",
    subject,
    datesFor(call).day(sentMs),
  ]);
  return ({ reply }) => reply(table(["Number", "Status", "Subject", "Sent"], rows));
}

export async function retractMail(call: Call): Promise<Effect> {
  const [name, number] = splitAtEquals(call.args);
  if (!name || !number) throw new Refusal("MAIL: Try: @mail/retract <name>=<number>");
  const { recipient, mailbox, sent } = await sentTo(call, name);
  const { letterId } = numbered(sent, number);
  return ({ game, world, reply }) => {
    const message = messagesIn(mailbox).find((one) => one.letterId === letterId);
    if (!message) throw new Refusal(`MAIL: ${recipient.name} no longer has that message.`);
    if (message.read) throw new Refusal(`MAIL: ${recipient.name} has already read that message.`);
    const retracted = { ...message, deleted: true, retracted: true };
    const messages = messagesIn(mailbox).map((one) => (one === message ? retracted : one));
    saveMailbox(game, mailbox, messages);
    // A purge would change the numbers under a connected reader.
    if (!world.isConnected(recipient.id)) purgeSoon(game, recipient.id, "deleted");
    reply(`MAIL: You retracted your message to ${recipient.name}.`);
  };
}

async function sentTo(call: Call, name: string) {
  const { game, world, executor } = call;
  const recipient = findCharacter(world, executor, name);
  const mailbox = await openMailbox(game, recipient.id);
  const sent = await openMessages(
    call,
    mailbox,
    ({ fromId, retracted }) => fromId === executor.id && !retracted,
  );
  return { recipient, mailbox, sent };
}

/** These numbers count only the sender's letters, so they tell nothing of the rest of the mailbox. */
function numbered<T>(sent: readonly T[], typed: string): T {
  const message = sent.find((_, index) => String(index + 1) === typed);
  if (!message) throw new Refusal("MAIL: There is no such message. Try: @mail/review <name>");
  return message;
}
