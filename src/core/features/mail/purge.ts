import type { Engine } from "../../engine/engine.ts";
import {
  LETTERS,
  MAILBOXES,
  type Message,
  messagesIn,
  SENT,
  SUMMARIES,
  type Summary,
  saveMailbox,
  sentKey,
} from "./mailbox.ts";

type Extent = NonNullable<Summary["due"]>;

/** Gives the change that removes messages for good, and so closes up the numbers. */
export async function preparePurge(
  engine: Engine,
  ownerId: string,
  extent: Extent,
): Promise<() => void> {
  const letters = engine.collection(LETTERS);
  const isDoomed = (message: Message) => extent === "all" || message.deleted;
  const mailbox = await engine.collection(MAILBOXES).hold(ownerId);
  const doomed = messagesIn(mailbox).filter(isDoomed);
  const held = await letters.holdAll(doomed.map(({ letterId }) => letterId));
  const heldById = new Map(held.map((letter) => [letter.key, letter]));
  return () => {
    const kept: Message[] = [];
    for (const message of messagesIn(mailbox)) {
      const letter = isDoomed(message) && heldById.get(message.letterId);
      if (!letter) kept.push(message);
      else if (!letter.value || letter.value.copies <= 1) {
        letters.delete(letter.key);
        engine.collection(SENT).delete(sentKey(message.fromId, letter.key));
      } else letters.put(letter.key, { ...letter.value, copies: letter.value.copies - 1 });
    }
    if (kept.length < messagesIn(mailbox).length) saveMailbox(engine, mailbox, kept);
  };
}

/** For a hook, which cannot wait for a read. The summary remembers it through a crash. */
export function purgeSoon(engine: Engine, ownerId: string, extent: Extent): void {
  const summaries = engine.table(SUMMARIES);
  summaries.update(ownerId, { due: extent });
  engine.background.add("Purging a mailbox", async () => {
    // If a later call has widened the purge, that call's task does it.
    const isDue = () => summaries.get(ownerId)?.due === extent;
    const purge = await preparePurge(engine, ownerId, extent);
    return () => {
      if (!isDue()) return;
      summaries.update(ownerId, { due: undefined });
      purge();
    };
  });
}

export function resumePurges(engine: Engine): void {
  for (const { id, due } of engine.table(SUMMARIES).all()) {
    if (due) engine.transact(() => purgeSoon(engine, id, due));
  }
}
