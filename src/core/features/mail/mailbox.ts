// Mail is kept in a table and not in the event log, so that deleting old history never touches it.
import { ulid } from "ulid";
import { notify } from "../../engine/events/notify.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import { refuseIfIgnored } from "../talk/ignore.ts";

const MAX_MESSAGES = 400;
const MAX_CHARACTERS = 1_000_000;
/** How much of a mailbox one sender's unread mail may take, so that nobody can fill another's. */
const SENDER_SHARE = 1 / 4;

/** Both are styled text. */
export interface Letter {
  readonly subject: string;
  readonly body: string;
}

/** One recipient's copy. */
export interface Message extends Letter {
  readonly id: string;
  readonly ownerId: string;
  /** Its place in the mailbox, from 1. It changes only when deleted mail is purged. */
  readonly number: number;
  readonly fromId: string;
  /** As it was when the message was sent. */
  readonly fromName: string;
  readonly to: readonly { readonly id: string; readonly name: string }[];
  readonly sentMs: number;
  readonly read?: boolean;
  readonly deleted?: boolean;
}

export const MAIL: TableSpec<Message, "owner"> = {
  kind: "mail",
  indexes: { owner: (message) => message.ownerId },
};

/** Oldest first, with the deleted messages that have not been purged. */
export function mailboxOf(game: Game, ownerId: string): Message[] {
  return game
    .table(MAIL)
    .where("owner", ownerId)
    .sort((a, b) => a.number - b.number);
}

/** Delivers to everyone, or throws a `Refusal`. */
export function deliver(game: Game, from: Entity, people: readonly Entity[], letter: Letter): void {
  refuseIfIgnored(game, from, people, "mail");
  const to = people.map(({ id, name }) => ({ id, name }));
  for (const { id, name } of people) {
    if (!game.accounts.hasRole(id, "player")) throw new Refusal("Guests cannot get mail.");
    const mailbox = mailboxOf(game, id);
    const waiting = mailbox.filter((one) => one.fromId === from.id && !one.read && !one.deleted);
    if (fullness([...mailbox, letter]) > 1) throw new Refusal(`${name}'s mailbox is full.`);
    if (fullness([...waiting, letter]) > SENDER_SHARE) {
      throw new Refusal(`${name} has too much unread mail from you already.`);
    }
    const { number } = game.table(MAIL).put({
      ...letter,
      id: ulid(),
      ownerId: id,
      number: mailbox.length + 1,
      fromId: from.id,
      fromName: from.name,
      to,
      sentMs: Date.now(),
    });
    if (game.world.isConnected(id)) {
      notify(game, id, `MAIL: You have a new message (${number}) from ${from.name}.`);
    }
  }
}

/** Removes deleted messages for good, and closes up the numbers. */
export function purge(game: Game, ownerId: string): void {
  const mail = game.table(MAIL);
  let number = 0;
  for (const message of mailboxOf(game, ownerId)) {
    if (message.deleted) mail.delete(message.id);
    else if (message.number !== ++number) mail.update(message.id, { number });
  }
}

/** The fraction of a mailbox that these would take. */
export function fullness(letters: readonly Letter[]): number {
  const size = letters.reduce((sum, { subject, body }) => sum + subject.length + body.length, 0);
  return Math.max(letters.length / MAX_MESSAGES, size / MAX_CHARACTERS);
}
