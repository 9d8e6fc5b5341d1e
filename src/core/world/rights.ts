import type { Game } from "../game/game.ts";
import { permissionDenied } from "../engine/refusal.ts";
import type { Entity } from "./entity.ts";
import { findTarget } from "./match.ts";

/** Whether a character may change an entity: it is the owner, or a wizard. */
export function controls(game: Game, actor: Entity, target: Entity): boolean {
  return target.ownerId === actor.id || game.accounts.hasRole(actor.id, "wizard");
}

/** Whether the actor controls the target, or its owner has set the flag that invites everyone. */
export function isWelcome(game: Game, actor: Entity, target: Entity, flag: string): boolean {
  return target.flags.includes(flag) || controls(game, actor, target);
}

export function checkWelcome(game: Game, actor: Entity, target: Entity, flag: string): void {
  if (!isWelcome(game, actor, target, flag)) throw permissionDenied();
}

export function findControlled(game: Game, actor: Entity, typed: string): Entity {
  const target = findTarget(game, actor, typed);
  if (!controls(game, actor, target)) throw permissionDenied();
  return target;
}
