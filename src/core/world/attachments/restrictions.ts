import { Refusal } from "../../engine/refusal.ts";
import type { Entity } from "../entity.ts";
import { passesLock } from "../locks/evaluate.ts";
import type { Action } from "../rules.ts";
import type { World } from "../world.ts";

/**
 * Refuses an action that a plugin's rule stops: one on whoever acts, on the room that they act in,
 * or on the thing that they handle.
 */
export function checkRestrictions(world: World, action: Action): void {
  if (world.restrictions.usage.size === 0) return;
  const by = "by" in action ? action.by : undefined;
  for (const { id } of boundBy(world, action)) {
    for (const { plugin, key, value } of world.restrictions.inForceOn(id)) {
      if (key !== action.type || (by?.kind === "plugin" && by.id === plugin)) continue;
      if (value.lock && passesLock(world, value.lock, agentOf(world, action))) continue;
      throw new Refusal(value.message);
    }
  }
}

function boundBy(world: World, action: Action): Entity[] {
  const { actor } = action;
  const withRoom = (place: Entity, ...others: Entity[]): Entity[] =>
    place.kind === "room" ? [actor, ...others, place] : [actor, ...others];
  if (action.type === "look") return [];
  if (action.type === "speak") return action.isInCharacter ? withRoom(action.place) : [];
  if (action.type !== "move") return withRoom(world.placeAround(actor), action.target);
  if (action.isByWizard) return [];
  // Picking a thing up moves it, but not out of the room.
  const travels = actor.kind === "character" || action.by.id === actor.id;
  return travels ? withRoom(world.placeAround(actor)) : [actor];
}

/** Whom a rule's lock tests. For a thing that is moved, that is whoever moves it. */
function agentOf(world: World, action: Action): Entity {
  const isHandled = action.type === "move" && action.actor.kind === "thing";
  return (isHandled && world.entities.get(action.by.id)) || action.actor;
}
