// Retiring a character and bringing it back. Both run inside a transaction.
import type { RetiredBy } from "../../../../protocol/characters/roster.ts";
import { notify } from "../../../engine/events/notify.ts";
import { Refusal } from "../../../engine/refusal.ts";
import type { TableSpec } from "../../../engine/table.ts";
import type { Game } from "../../../game/game.ts";
import { isWizard } from "../../../world/authority.ts";
import type { Entity } from "../../../world/entity.ts";
import { APPLICATIONS, RETIREMENTS, type Retirement } from "../records.ts";

export interface ClaimRow {
  readonly id: string;
  readonly characterId: string;
  readonly claimantId: string;
  /** Styled text. */
  readonly reason: string;
  readonly madeMs: number;
}

export const CLAIMS: TableSpec<ClaimRow, "character" | "claimant"> = {
  kind: "roster_claim",
  indexes: { character: (row) => row.characterId, claimant: (row) => row.claimantId },
};

export function retire(game: Game, character: Entity, by: RetiredBy, sinceMs = Date.now()): void {
  const { id, name } = character;
  if (isWizard(game.world, character))
    throw new Refusal("A wizard cannot be retired. Change its @role first.");
  if (game.table(RETIREMENTS).get(id)) throw new Refusal(`${name} is already retired.`);
  const retirement = game.table(RETIREMENTS).put({ id, by, sinceMs });
  game.table(APPLICATIONS).delete(id);
  const farewell = mayReturn(retirement)
    ? `${name} is retired. Logging in undoes that, until staff offer the character to others.`
    : noticeOfRetirement(name);
  for (const session of game.sessions.of(id)) game.sessions.end(session.id, farewell);
}

export function restore(game: Game, character: Entity): void {
  game.table(RETIREMENTS).delete(character.id);
  closeClaims(game, character);
}

/** Whether its player brings it back just by logging in. */
export const mayReturn = ({ by, offer }: Retirement): boolean => by !== "staff" && !offer;

export const noticeOfRetirement = (name: string): string =>
  `${name} is retired. The staff can bring the character back.`;

/** Tells those who wanted it. */
export function closeClaims(game: Game, { id, name }: Entity): void {
  for (const claim of game.table(CLAIMS).where("character", id)) {
    game.table(CLAIMS).delete(claim.id);
    notify(game, claim.claimantId, `${name} is no longer on the roster, so your claim is closed.`);
  }
}
