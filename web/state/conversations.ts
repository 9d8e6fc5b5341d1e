// A conversation is the pages among one set of people. It is known and addressed by their ids alone.
import type { OutputMessage } from "../../src/protocol/websocket.ts";

const KEY_PREFIX = "page:";

export interface Person {
  readonly id: string;
  /** Only for showing: the name on the latest page. */
  readonly name: string;
}

/** Everyone in a page but the player, or the player alone in a page to oneself. */
export function peopleIn({ event }: OutputMessage, selfId: string): Person[] | undefined {
  if (event?.type !== "page" || !event.actorId || !event.toIds) return undefined;
  const sender = { id: event.actorId, name: event.actorName ?? "" };
  const recipients = event.toIds.map((id, at) => ({ id, name: event.to?.[at] ?? "" }));
  const others = [sender, ...recipients.filter(({ id }) => id !== sender.id)]
    .filter(({ id }) => id !== selfId)
    .sort((a, b) => (a.id < b.id ? -1 : 1));
  return others.length > 0 ? others : [sender];
}

export const conversationKey = (people: readonly Person[]): string =>
  KEY_PREFIX + people.map(({ id }) => id).join(",");

export const isConversation = (key: string): boolean => key.startsWith(KEY_PREFIX);

export const titleOf = (people: readonly Person[]): string =>
  people.map(({ name }) => name).join(", ");

export const pagePrefix = (people: readonly Person[]): string =>
  `page ${people.map(({ id }) => `#${id}`).join(" ")}=`;
