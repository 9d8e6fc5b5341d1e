// Where a character stands: its application, and whether it is retired.
import type { Standing } from "../../../protocol/characters/profiles.ts";
import type { RetiredBy } from "../../../protocol/characters/roster.ts";
import type { TableSpec } from "../../engine/table.ts";
import type { Game } from "../../game/game.ts";
import { isApproved } from "../../world/approval.ts";
import type { Entity } from "../../world/entity.ts";
import { isGuest } from "../community/staff.ts";

/** A character has one from `+apply` until it is approved. */
export interface ApplicationRow {
  readonly id: string;
  readonly state: "submitted" | "rejected";
  readonly submittedMs?: number;
  /** Styled text. */
  readonly reason?: string;
}

export const APPLICATIONS: TableSpec<ApplicationRow, "state"> = {
  kind: "application",
  indexes: { state: (row) => row.state },
};

/** A retired character stays on its player's account, with all that it has, until it is handed over. */
export interface Retirement {
  readonly id: string;
  readonly by: RetiredBy;
  /** All those of one sweep have the same. */
  readonly sinceMs: number;
  /** `pitch` is styled text. */
  readonly offer?: { readonly pitch: string; readonly isOpen: boolean } | undefined;
}

export const RETIREMENTS: TableSpec<Retirement> = { kind: "retirement" };

export function standingOf(game: Game, character: Entity): Standing {
  if (isGuest(game, character)) return "guest";
  const retirement = game.table(RETIREMENTS).get(character.id);
  if (retirement) return retirement.offer ? "offered" : "retired";
  return isApproved(game.world, character) ? "approved" : "unapproved";
}
