import type { Game } from "../game/game.ts";
import { Refusal } from "../engine/refusal.ts";
import type { TableSpec } from "../engine/table.ts";

/** By character: the quotas that wizards have set. */
export const QUOTAS: TableSpec<{ id: string; limit: number }> = { kind: "quota" };

/** How many rooms, exits and things a character owns, and may own. */
export function quotaOf(game: Game, characterId: string): { used: number; limit: number } {
  const { player_quota, builder_quota } = game.settings;
  const byRole = { guest: 0, player: player_quota, builder: builder_quota, wizard: Infinity };
  return {
    // A character owns itself, and that is free.
    used: game.world.entities.count("owner", characterId) - 1,
    limit: game.table(QUOTAS).get(characterId)?.limit ?? byRole[game.accounts.roleOf(characterId)],
  };
}

/** Refuses unless the character may own one more. */
export function checkQuota(game: Game, ownerId: string): void {
  const owner = game.world.entities.get(ownerId);
  if (owner?.kind !== "character") throw new Refusal("Only a character can own something.");
  const { used, limit } = quotaOf(game, ownerId);
  if (used >= limit) throw new Refusal(`${owner.name}'s building quota of ${limit} is used up.`);
}
