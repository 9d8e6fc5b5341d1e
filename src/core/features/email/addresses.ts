import type { Notice } from "../../../protocol/characters/email.ts";
import type { TableSpec } from "../../engine/table.ts";
import type { Game } from "../../game/game.ts";
import { cancel } from "./outbox.ts";

/** Only the account's own characters are ever shown it. */
export interface Contact {
  /** The account's. */
  readonly id: string;
  /** It has been verified. */
  readonly address?: string | undefined;
  readonly pending?: string | undefined;
  readonly notices: readonly Notice[];
  /** When it last asked for addresses to be verified. */
  readonly askedMs: readonly number[];
}

export const CONTACTS: TableSpec<Contact> = { kind: "email_contact" };

export function contactOf(game: Game, characterId: string): Contact {
  const { id } = game.accounts.accountOf(characterId);
  return game.table(CONTACTS).get(id) ?? { id, notices: [], askedMs: [] };
}

export const canEmail = (game: Game): boolean => game.settings.smtp_url !== undefined;

/** The old address gets nothing more, and the codes that it has stop working. */
export function replaceAddress(game: Game, characterId: string, address: string | undefined): void {
  const contact = contactOf(game, characterId);
  game.accounts.codes.revoke(contact.id, "verify", "reset");
  cancel(game, contact.id);
  game.table(CONTACTS).put({ ...contact, address, pending: undefined });
}
