// These keep the world sound and within its limits. Who may call them is for the caller to check.
import { notify } from "../engine/events/notify.ts";
import { Refusal } from "../engine/refusal.ts";
import { evict } from "./actions/move.ts";
import type { Cause, Entity } from "./entity.ts";
import { emitObjectEvent } from "./object-events.ts";
import type { World } from "./world.ts";

/** Removes a room, exit or thing for good. */
export function destroy(world: World, entity: Entity, cause: Cause): void {
  for (const { id } of [entity, ...takeOutOfWorld(world, entity, cause)]) world.erase(id);
}

/**
 * Removes a room, exit or thing, and gives the exits that went with it: all those into and out of a
 * room. What was in a room goes home, and what was in a thing is left where that was. Their
 * attributes stay until `world.erase`, so that they can be put back.
 */
export function takeOutOfWorld(world: World, { id }: Entity, cause: Cause): Entity[] {
  const entity = world.entities.require(id);
  checkDestructible(world, entity);
  world.rules.onDestroy(entity);
  const exits = exitsOf(world, entity);
  for (const exit of exits) world.entities.delete(exit.id);
  if (entity.kind === "room") vacate(world, entity, cause);
  if (entity.kind === "thing") {
    const [holder, place] = [world.locationOf(entity), world.placeAround(entity)];
    for (const inner of world.contents(id, "thing")) evict(world, inner, holder, cause);
    for (const rider of world.contents(id, "character")) {
      notify(world, rider.id, `${entity.name} is gone from around you.`);
      evict(world, rider, place, cause);
    }
    emitObjectEvent(world, "object_destroy", entity, cause, {});
  }
  world.entities.delete(id);
  return exits;
}

export function checkDestructible(world: World, { id, kind, name, flags }: Entity): void {
  if (kind === "character") throw new Refusal("A character cannot be destroyed.");
  if (id === world.startRoom.id) throw new Refusal("The start room cannot be destroyed.");
  if (flags.includes("safe"))
    throw new Refusal(`${name} is safe. Its owner must set it !safe first.`);
}

/** The exits into and out of a room. */
export function exitsOf(world: World, room: Entity): Entity[] {
  const inward = world.entities.where("link", room.id).filter(({ kind }) => kind === "exit");
  return [...new Set([...world.contents(room.id, "exit"), ...inward])];
}

function vacate(world: World, room: Entity, cause: Cause): void {
  for (const resident of world.entities.where("link", room.id)) {
    world.entities.update(resident.id, { linkId: world.startRoom.id });
  }
  const characters = world.contents(room.id, "character");
  for (const { id } of characters) notify(world, id, `${room.name} is gone, so you are sent home.`);
  for (const occupant of [...world.contents(room.id, "thing"), ...characters]) {
    evict(world, occupant, world.homeOf(occupant), cause);
  }
}
