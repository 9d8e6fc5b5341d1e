import { withoutControls } from "../../../protocol/markup.ts";
import type { ReportDetails, ReportSummary } from "../../../protocol/staff/reports.ts";
import type { CollectionSpec } from "../../engine/collection.ts";
import { notify } from "../../engine/events/notify.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import { hasPower, isWizard } from "../../world/rank.ts";
import { sanctionOn } from "../community/sanctions.ts";
import { isGuest, outranksAccount } from "../community/staff.ts";

const MAX_TEXT_LENGTH = 2000;
const MAX_OPEN_PER_ACCOUNT = 5;
/** A guest has a new account at each visit, so all guests share one allowance. */
const MAX_OPEN_FROM_GUESTS = 25;
const GUESTS = "guests";

/** What lists need. The characters and accounts may have been deleted since: a report outlasts them. */
export interface Cover extends ReportSummary {
  /** Its key in the collections. */
  readonly id: string;
  readonly fromId: string;
  /** The account whose allowance it counts against. */
  readonly chargedTo: string;
  readonly aboutId: string;
  readonly aboutAccountId?: string | undefined;
}

export type Contents = Pick<ReportDetails, "reason" | "evidence" | "against" | "closed">;

/** The covers of open reports are in memory too, for logins and allowances. */
export const OPEN_REPORTS: TableSpec<Cover, "chargedTo"> = {
  kind: "open_report",
  indexes: { chargedTo: (cover) => cover.chargedTo },
};
export const COVERS: CollectionSpec<Cover> = { name: "report" };
export const CONTENTS: CollectionSpec<Contents> = { name: "report_contents" };
const COUNTER: TableSpec<{ id: "reports"; last: number }> = { kind: "report_counter" };

export const keyOf = (number: number): string => String(number).padStart(16, "0");

export function summaryOf({ number, kind, from, about, openedMs, isOpen }: Cover): ReportSummary {
  return { number, kind, from, about, openedMs, isOpen };
}

/** Stores a report, and tells those who are connected and may read it. */
export function openReport(
  game: Game,
  from: Entity,
  subject: Pick<Cover, "kind" | "about" | "aboutId">,
  contents: Contents,
): Cover {
  checkAllowance(game, from);
  const number = (game.table(COUNTER).get("reports")?.last ?? 0) + 1;
  game.table(COUNTER).put({ id: "reports", last: number });
  const cover = game.table(OPEN_REPORTS).put({
    ...subject,
    id: keyOf(number),
    number,
    from: from.name,
    fromId: from.id,
    chargedTo: payerOf(game, from),
    aboutAccountId: game.accounts.memberships.get(subject.aboutId)?.accountId,
    openedMs: Date.now(),
    isOpen: true,
  });
  game.collection(COVERS).put(cover.id, cover);
  game.collection(CONTENTS).put(cover.id, contents);
  for (const reader of game.world.connectedCharacters()) {
    if (!mayRead(game, reader, cover)) continue;
    notify(
      game,
      reader.id,
      `REPORTS: There is a new ${cover.kind}. Read it with: @report ${number}`,
    );
  }
  return cover;
}

export function checkAllowance(game: Game, from: Entity): void {
  const limit = isGuest(game, from) ? MAX_OPEN_FROM_GUESTS : MAX_OPEN_PER_ACCOUNT;
  if (game.table(OPEN_REPORTS).count("chargedTo", payerOf(game, from)) < limit) return;
  const whose = isGuest(game, from) ? "Guests" : "You";
  throw new Refusal(
    `${whose} have ${limit} reports waiting for the staff. Meanwhile, try: ignore <name>`,
  );
}

/** Nobody reads a report about their own account, unless no other wizard could. */
export function mayRead(game: Game, reader: Entity, { aboutAccountId }: Cover): boolean {
  const { world, accounts } = game;
  if (!hasPower(world, reader, "reports")) return false;
  if (!aboutAccountId) return true;
  const isAbout = ({ id }: Entity): boolean => accounts.accountOf(id).id === aboutAccountId;
  if (!isAbout(reader)) return outranksAccount(game, reader, aboutAccountId);
  const couldNot = (wizard: Entity) => isAbout(wizard) || sanctionOn(game, "ban", wizard);
  return isWizard(world, reader) && accounts.withRole("wizard").every(couldNot);
}

/** One line, kept as typed, so that it cannot imitate the evidence below it. */
export function checkText(typed: string): string {
  if (typed.length > MAX_TEXT_LENGTH) {
    throw new Refusal(`That is too long: the limit is ${MAX_TEXT_LENGTH} characters.`);
  }
  return withoutControls(typed.toWellFormed().replace(/\s+/g, " ")).trim();
}

function payerOf(game: Game, from: Entity): string {
  return isGuest(game, from) ? GUESTS : game.accounts.accountOf(from.id).id;
}
