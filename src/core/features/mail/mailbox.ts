// Mail is kept in collections and not in the event log, so that deleting old history never touches it.
import type { CollectionSpec } from "../../engine/collection.ts";
import type { Engine } from "../../engine/engine.ts";
import type { Held } from "../../engine/held-items.ts";
import type { TableSpec } from "../../engine/table.ts";

const MAX_MESSAGES = 400;
const MAX_BYTES = 1_000_000;

/** Both are styled text. */
export interface Letter {
  readonly subject: string;
  readonly body: string;
}

/** It is stored once, however many get it. */
export interface SentLetter extends Letter {
  /** As it was when the letter was sent. */
  readonly fromName: string;
  readonly to: readonly { readonly id: string; readonly name: string }[];
  readonly sentMs: number;
  /** How many mailboxes have it. It goes with the last. */
  readonly copies: number;
}

/** A character, or a plugin. */
export interface Sender {
  readonly id: string;
  readonly name: string;
}

const PLUGIN_PREFIX = "plugin:";

/** No character can have such a name. */
export function pluginSender(plugin: string): Sender {
  return { id: PLUGIN_PREFIX + plugin, name: `[${plugin}]` };
}

export const isFromPlugin = (fromId: string): boolean => fromId.startsWith(PLUGIN_PREFIX);

/** A letter's place in one mailbox. */
export interface Message {
  readonly letterId: string;
  readonly fromId: string;
  /** Of the subject and the body. */
  readonly bytes: number;
  readonly read?: boolean;
  readonly deleted?: boolean;
  /** Its sender took it back. It is deleted too, and cannot be restored. */
  readonly retracted?: boolean;
  /** In lower case. A message with none is in the inbox. */
  readonly folder?: string | undefined;
}

/** Oldest first, with deleted messages until they are purged. A message's number is its place, from 1. */
export type Mailbox = Held<readonly Message[]>;

export interface Size {
  readonly count: number;
  readonly bytes: number;
}

/** What logins and logouts need to know of a mailbox without reading it. An empty one has none. */
export interface Summary extends Size {
  readonly id: string;
  readonly unread: number;
  readonly deleted: number;
  /** What is waiting to be purged: the deleted messages, or all of a deleted character's. */
  readonly due?: "deleted" | "all" | undefined;
}

export const LETTERS: CollectionSpec<SentLetter> = { name: "letter" };
/** A letter's id under its `sentKey`. It goes with the letter. */
export const SENT: CollectionSpec<string> = { name: "sent_letter" };
export const sentKey = (fromId: string, letterId: string): string => `${fromId} ${letterId}`;
/** By the id of the owner, as are summaries. */
export const MAILBOXES: CollectionSpec<readonly Message[]> = { name: "mailbox" };
export const SUMMARIES: TableSpec<Summary> = { kind: "mail_summary" };

/** Waits for any purge that is due, since that changes the numbers. */
export async function openMailbox(engine: Engine, ownerId: string): Promise<Mailbox> {
  if (engine.table(SUMMARIES).get(ownerId)?.due) await engine.background.idle();
  return engine.collection(MAILBOXES).hold(ownerId);
}

export function messagesIn(mailbox: Mailbox): readonly Message[] {
  return mailbox.value ?? [];
}

export function saveMailbox(engine: Engine, { key: id }: Mailbox, messages: Message[]): void {
  const summaries = engine.table(SUMMARIES);
  if (messages.length === 0) {
    engine.collection(MAILBOXES).delete(id);
    summaries.delete(id);
    return;
  }
  engine.collection(MAILBOXES).put(id, messages);
  summaries.put({
    id,
    ...sizeOf(messages),
    unread: messages.filter(isUnread).length,
    deleted: messages.filter(({ deleted }) => deleted).length,
    due: summaries.get(id)?.due,
  });
}

export function isUnread({ read, deleted }: Message): boolean {
  return !read && !deleted;
}

export function sizeOf(messages: readonly Message[]): Size {
  return { count: messages.length, bytes: messages.reduce((sum, { bytes }) => sum + bytes, 0) };
}

/** The fraction of a mailbox that this much would take. */
export function fullness({ count, bytes }: Size): number {
  return Math.max(count / MAX_MESSAGES, bytes / MAX_BYTES);
}
