import type { OldGame, Upgrade } from "./old-game.ts";

/** Copies of one letter were made within a moment of each other, so their ids sort close together. */
const MAX_OPEN_LETTERS = 64;
const MAX_COPY_DELAY_MS = 1000;

/** Version 1 stored one of these for each recipient. */
interface OldMessage {
  readonly id: string;
  readonly ownerId: string;
  readonly number: number;
  readonly subject: string;
  readonly body: string;
  readonly fromId: string;
  readonly fromName: string;
  readonly to: readonly { readonly id: string; readonly name: string }[];
  readonly sentMs: number;
  readonly read?: boolean;
  readonly deleted?: boolean;
}

interface Message {
  readonly letterId: string;
  readonly fromId: string;
  readonly bytes: number;
  readonly read?: boolean | undefined;
  readonly deleted?: boolean | undefined;
}

/** A record that lasts only through this upgrade. Its id sorts it by owner, and then by number. */
interface Sorted {
  readonly id: string;
  readonly ownerId: string;
  readonly message: Message;
}

interface OpenLetter {
  readonly first: OldMessage;
  readonly ownerIds: Set<string>;
}

/** Moves mail into two collections: each letter once, and a list for each mailbox. */
export const moveMail: Upgrade = async (game) => {
  await moveLetters(game);
  await gatherMailboxes(game);
};

async function moveLetters(game: OldGame): Promise<void> {
  /** By content, oldest first. */
  const open = new Map<string, OpenLetter>();
  const close = async (content: string, { first, ownerIds }: OpenLetter): Promise<void> => {
    const { subject, body, fromName, to, sentMs } = first;
    open.delete(content);
    const letter = { subject, body, fromName, to, sentMs, copies: ownerIds.size };
    await game.putItem("letter", first.id, letter);
  };

  for await (const old of game.records<OldMessage>("mail")) {
    const { id, ownerId, fromId, subject, body, read, deleted } = old;
    const content = JSON.stringify([fromId, old.to, subject, body]);
    const like = open.get(content);
    if (like && !isCopyOf(like, old)) await close(content, like);
    const letter = open.get(content) ?? { first: old, ownerIds: new Set() };
    open.set(content, letter);
    letter.ownerIds.add(ownerId);

    const bytes = Buffer.byteLength(subject) + Buffer.byteLength(body);
    await game.put<Sorted>("sorted_mail", {
      id: `${ownerId}/${String(old.number).padStart(6, "0")}/${id}`,
      ownerId,
      message: { letterId: letter.first.id, fromId, bytes, read, deleted },
    });
    await game.delete("mail", id);
    const [oldest] = open;
    if (oldest && open.size > MAX_OPEN_LETTERS) await close(...oldest);
  }
  for (const entry of open) await close(...entry);
}

function isCopyOf({ first, ownerIds }: OpenLetter, { ownerId, sentMs }: OldMessage): boolean {
  return !ownerIds.has(ownerId) && Math.abs(sentMs - first.sentMs) <= MAX_COPY_DELAY_MS;
}

async function gatherMailboxes(game: OldGame): Promise<void> {
  let mailbox: { ownerId: string; messages: Message[] } | undefined;
  for await (const { id, ownerId, message } of game.records<Sorted>("sorted_mail")) {
    if (mailbox?.ownerId !== ownerId) {
      if (mailbox) await putMailbox(game, mailbox.ownerId, mailbox.messages);
      mailbox = { ownerId, messages: [] };
    }
    mailbox.messages.push(message);
    await game.delete("sorted_mail", id);
  }
  if (mailbox) await putMailbox(game, mailbox.ownerId, mailbox.messages);
}

async function putMailbox(game: OldGame, id: string, messages: Message[]): Promise<void> {
  await game.putItem("mailbox", id, messages);
  await game.put("mail_summary", {
    id,
    count: messages.length,
    bytes: messages.reduce((sum, { bytes }) => sum + bytes, 0),
    unread: messages.filter(({ read, deleted }) => !read && !deleted).length,
    deleted: messages.filter(({ deleted }) => deleted).length,
  });
}
