// Email waits here, so that it goes only if its cause is saved, and outlasts a restart.
import type { TableSpec } from "../../engine/table.ts";
import type { CodePurpose } from "../../game/accounts/one-time-codes.ts";
import type { Game } from "../../game/game.ts";

export interface Email {
  readonly to: string;
  readonly subject: string;
  readonly text: string;
  /** A code is made as the email is sent, so that none is stored. It replaces `CODE` in the text. */
  readonly code?: CodePurpose;
  /** How long the topic rests once this is sent. */
  readonly restMs?: number;
}

/** No name can have a control character. */
export const CODE = "\u0001";

/** An account has one for each topic, and a newer email replaces one that waits. That bounds the outbox. */
export interface Slot {
  readonly id: string;
  readonly accountId: string;
  /** Absent while the topic rests. */
  readonly email?: Email | undefined;
  /** Nothing is sent before this. */
  readonly dueMs: number;
  readonly failures: number;
}

export const OUTBOX: TableSpec<Slot, "account"> = {
  kind: "email_slot",
  indexes: { account: (slot) => slot.accountId },
};

export function slotOf(game: Game, accountId: string, topic: string): Slot {
  const id = `${accountId} ${topic}`;
  return game.table(OUTBOX).get(id) ?? { id, accountId, dueMs: 0, failures: 0 };
}

export function post(game: Game, accountId: string, topic: string, email: Email): void {
  game.table(OUTBOX).put({ ...slotOf(game, accountId, topic), email });
}

/** Drops what waits on the topics that contain `about`. */
export function cancel(game: Game, accountId: string, about = ""): void {
  for (const { id, email } of game.table(OUTBOX).where("account", accountId)) {
    if (email && id.includes(about)) game.table(OUTBOX).update(id, { email: undefined });
  }
}
