import type { SanctionSummary } from "../../../protocol/staff/people.ts";
import { notify } from "../../engine/events/notify.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Table, TableSpec } from "../../engine/table.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import { audit, checkOutranks, isGuest, type Staff } from "./staff.ts";
import { describeTerms, isInForce, type Terms } from "./terms.ts";

export const SANCTIONED = { mute: "muted", ban: "banned" } as const;
export const HOW_TO_APPEAL = "To ask the staff to think again: appeal <reason>";
export type SanctionKind = keyof typeof SANCTIONED;

/** It lies on an account, so that no other character of that account escapes it. */
export interface Sanction extends Terms {
  /** The account's id. */
  readonly id: string;
  /** The character that it was aimed at, as it was called then. */
  readonly name: string;
  readonly appealedMs?: number;
}

const TABLES: Record<SanctionKind, TableSpec<Sanction>> = {
  mute: { kind: "mute" },
  ban: { kind: "ban" },
};

export function sanctions(game: Game, kind: SanctionKind): Table<Sanction> {
  return game.table(TABLES[kind]);
}

/** The mute or ban that is in force on a character's account. */
export function sanctionOn(game: Game, kind: SanctionKind, character: Entity): Terms | undefined {
  return sanctionOnAccount(game, kind, game.accounts.accountOf(character.id).id);
}

export function sanctionOnAccount(
  game: Game,
  kind: SanctionKind,
  accountId: string,
): Sanction | undefined {
  const sanction = sanctions(game, kind).get(accountId);
  return sanction && isInForce(sanction) ? sanction : undefined;
}

export function summaryOfSanction({ name, reason, untilMs }: Sanction): SanctionSummary {
  return { name, reason, untilMs };
}

/** What the person under it is told. */
export function noticeOf(kind: SanctionKind, terms: Terms): string {
  return `You are ${SANCTIONED[kind]} ${describeTerms(terms)}`;
}

export function mute(game: Game, by: Staff, target: Entity, terms: Terms): void {
  checkOutranks(game, by, target);
  impose(game, by, "mute", target, terms);
  notify(game, target.id, `${noticeOf("mute", terms)}\n${HOW_TO_APPEAL}`);
}

export function ban(game: Game, by: Staff, target: Entity, terms: Terms): void {
  checkOutranks(game, by, target);
  if (isGuest(game, target)) {
    throw new Refusal("A guest has no account to ban. Use @boot, and @sitelock to keep them out.");
  }
  const { id: accountId } = game.accounts.accountOf(target.id);
  keepOneWizard(game, game.accounts.charactersOf(accountId));
  impose(game, by, "ban", target, terms);
  for (const { id } of game.accounts.sessionsOf(accountId)) {
    game.sessions.end(id, noticeOf("ban", terms));
  }
}

export function unmute(game: Game, by: Staff, target: Entity): void {
  checkOutranks(game, by, target);
  if (!sanctionOn(game, "mute", target)) throw new Refusal(`${target.name} is not muted.`);
  lift(game, by, "mute", target);
  notify(game, target.id, "You are no longer muted.");
}

/** Also ends any lockout for wrong passwords. */
export function unban(game: Game, by: Staff, target: Entity): void {
  checkOutranks(game, by, target);
  const wasLockedOut = game.accounts.clearLockouts(game.accounts.accountOf(target.id).id);
  if (!wasLockedOut && !sanctionOn(game, "ban", target))
    throw new Refusal(`${target.name} is not banned.`);
  lift(game, by, "ban", target);
}

/** Refuses to lose these characters if no other wizard could then log in. */
export function keepOneWizard(game: Game, lost: readonly Entity[]): void {
  const isLost = (wizard: Entity): boolean => lost.some(({ id }) => id === wizard.id);
  const able = game.accounts.withRole("wizard").filter((one) => !sanctionOn(game, "ban", one));
  if (able.every(isLost)) throw new Refusal("That would leave the game without a wizard.");
}

function impose(game: Game, by: Staff, kind: SanctionKind, target: Entity, terms: Terms): void {
  const { id } = game.accounts.accountOf(target.id);
  sanctions(game, kind).put({ id, name: target.name, ...terms });
  audit(game, by, kind, target.name, describeTerms(terms));
}

function lift(game: Game, by: Staff, kind: SanctionKind, target: Entity): void {
  sanctions(game, kind).delete(game.accounts.accountOf(target.id).id);
  audit(game, by, `un${kind}`, target.name);
}
