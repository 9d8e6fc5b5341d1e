import type { Game } from "../game.ts";
import { permissionDenied } from "../refusal.ts";
import type { Entity } from "./entity.ts";
import { findTarget } from "./match.ts";

/** Whether a character may change an entity: it is the owner, or a wizard. */
export function controls(game: Game, actor: Entity, target: Entity): boolean {
  return target.ownerId === actor.id || game.accounts.hasRole(actor.id, "wizard");
}

/** Refuses unless the actor controls the target, or its owner has set a flag that invites this. */
export function checkRights(game: Game, actor: Entity, target: Entity, flag?: string): void {
  const invited = flag !== undefined && target.flags.includes(flag);
  if (!invited && !controls(game, actor, target)) throw permissionDenied();
}

export function findControlled(game: Game, actor: Entity, typed: string): Entity {
  const target = findTarget(game, actor, typed);
  checkRights(game, actor, target);
  return target;
}
