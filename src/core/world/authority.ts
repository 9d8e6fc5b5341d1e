import { permissionDenied } from "../engine/refusal.ts";
import type { Entity } from "./entity.ts";
import { findTarget } from "./match.ts";
import type { World } from "./world.ts";

/** Whether a character may change an entity: it is the owner, or a wizard. */
export function controls(world: World, executor: Entity, target: Entity): boolean {
  return target.ownerId === executor.id || world.hasRole(executor, "wizard");
}

/** Whether the actor controls the target, or its owner has set the flag that invites everyone. */
export function isWelcome(world: World, executor: Entity, target: Entity, flag: string): boolean {
  return target.flags.includes(flag) || controls(world, executor, target);
}

export function checkWelcome(world: World, executor: Entity, target: Entity, flag: string): void {
  if (!isWelcome(world, executor, target, flag)) throw permissionDenied();
}

export function findControlled(world: World, executor: Entity, typed: string): Entity {
  const target = findTarget(world, executor, typed);
  if (!controls(world, executor, target)) throw permissionDenied();
  return target;
}

/** Refuses to let words reach others if the character behind them is muted. */
export function checkVoice(world: World, executor: Entity): void {
  const reason = world.players.silenceOf(executor.ownerId);
  if (reason) throw permissionDenied(reason);
}
