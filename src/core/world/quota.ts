import { Refusal } from "../engine/refusal.ts";
import { hasPower } from "./authority.ts";
import type { World } from "./world.ts";

/** How many rooms, exits and things a character owns, and may own. */
export function quotaOf(world: World, characterId: string): { used: number; limit: number } {
  const { player_quota, builder_quota } = world.settings;
  const byRole = { guest: 0, player: player_quota, builder: builder_quota, wizard: Infinity };
  const isExempt = hasPower(world, world.entities.require(characterId), "no_quota");
  const usual = isExempt ? Infinity : byRole[world.players.roleOf(characterId)];
  return {
    // A character owns itself, and that is free.
    used: world.entities.count("owner", characterId) - 1,
    limit: world.quotas.get(characterId)?.limit ?? usual,
  };
}

/** Refuses unless the character may own one more. */
export function checkQuota(world: World, ownerId: string): void {
  const owner = world.entities.get(ownerId);
  if (owner?.kind !== "character") throw new Refusal("Only a character can own something.");
  const { used, limit } = quotaOf(world, ownerId);
  if (used >= limit) throw new Refusal(`${owner.name}'s building quota of ${limit} is used up.`);
}
