import type { Entity } from "./entity.ts";
import type { World } from "./world.ts";

/** A thing is approved if its owner is. A guest never is. */
export function isApproved(world: World, entity: Entity): boolean {
  return world.hasRole(entity, "player") && !world.entities.get(entity.ownerId)?.unapproved;
}
