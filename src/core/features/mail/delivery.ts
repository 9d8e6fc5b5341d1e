import { ulid } from "ulid";
import { notify } from "../../engine/events/notify.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import { refuseIfIgnored } from "../talk/ignore.ts";
import {
  fullness,
  isUnread,
  LETTERS,
  type Letter,
  type Mailbox,
  type Message,
  messagesIn,
  SENT,
  type Sender,
  saveMailbox,
  sentKey,
  sizeOf,
} from "./mailbox.ts";

/** How much of a mailbox one sender's unread mail may take, so that nobody can fill another's. */
const SENDER_SHARE = 1 / 4;

/** Delivers to all of the mailboxes and gives their owners' names, or throws a `Refusal`. */
export function deliver(
  game: Game,
  from: Sender,
  mailboxes: readonly Mailbox[],
  { subject, body }: Letter,
): string[] {
  const people = mailboxes.map((mailbox) => ownerOf(game, mailbox));
  const author = game.world.entities.get(from.id);
  if (author) refuseIfIgnored(game, author, people, "mail");
  const bytes = Buffer.byteLength(subject) + Buffer.byteLength(body);
  const message: Message = { letterId: ulid(), fromId: from.id, bytes };
  for (const mailbox of mailboxes) {
    const { id, name } = ownerOf(game, mailbox);
    if (!game.accounts.hasRole(id, "player")) throw new Refusal("Guests cannot get mail.");
    const messages = [...messagesIn(mailbox), message];
    const waiting = messages.filter(
      (one) => one.fromId === from.id && (isUnread(one) || one.retracted),
    );
    if (fullness(sizeOf(messages)) > 1) throw new Refusal(`${name}'s mailbox is full.`);
    if (fullness(sizeOf(waiting)) > SENDER_SHARE) {
      throw new Refusal(`${name} has too much unread mail from you already.`);
    }
    saveMailbox(game, mailbox, messages);
    game.hooks.run("onMail", ownerOf(game, mailbox), from.name);
    if (game.world.isConnected(id)) {
      notify(game, id, `MAIL: You have a new message (${messages.length}) from ${from.name}.`);
    }
  }
  game.collection(LETTERS).put(message.letterId, {
    subject,
    body,
    fromName: from.name,
    to: people.map(({ id, name }) => ({ id, name })),
    sentMs: Date.now(),
    copies: people.length,
  });
  if (author) game.collection(SENT).put(sentKey(from.id, message.letterId), message.letterId);
  return people.map(({ name }) => name);
}

function ownerOf(game: Game, mailbox: Mailbox): Entity {
  const owner = game.world.entities.get(mailbox.key);
  if (!owner) throw new Refusal("MAIL: Someone that it is for has just been deleted.");
  return owner;
}
