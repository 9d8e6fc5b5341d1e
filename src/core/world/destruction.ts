// These keep the world sound and within its limits. Who may call them is for the caller to check.
import { notify } from "../engine/events/notify.ts";
import type { Game } from "../game/game.ts";
import { Refusal } from "../engine/refusal.ts";
import type { Cause, Entity } from "./entity.ts";
import { evict } from "./movement.ts";
import { emitObjectEvent } from "./object-events.ts";

/**
 * Removes a room, exit or thing, and gives the exits that went with it: all those into and out of a
 * room. What was in a room goes home, and what was in a container is left where that was.
 */
export function destroy(game: Game, { id }: Entity, cause: Cause): Entity[] {
  const { world } = game;
  const entity = world.entities.require(id);
  checkDestructible(game, entity);
  const exits = exitsOf(game, entity);
  for (const exit of exits) world.entities.delete(exit.id);
  if (entity.kind === "room") vacate(game, entity, cause);
  if (entity.kind === "thing") {
    const holder = world.locationOf(entity);
    for (const inner of world.contents(id, "thing")) evict(game, inner, holder, cause);
    emitObjectEvent(game, "object_destroy", entity, cause);
  }
  world.entities.delete(id);
  return exits;
}

export function checkDestructible(game: Game, { id, kind }: Entity): void {
  if (kind === "character") throw new Refusal("A character cannot be destroyed.");
  if (id === game.world.startRoom.id) throw new Refusal("The start room cannot be destroyed.");
}

/** The exits into and out of a room. */
export function exitsOf({ world }: Game, room: Entity): Entity[] {
  const inward = world.entities.where("link", room.id).filter(({ kind }) => kind === "exit");
  return [...new Set([...world.contents(room.id, "exit"), ...inward])];
}

function vacate(game: Game, room: Entity, cause: Cause): void {
  const { world } = game;
  for (const resident of world.entities.where("link", room.id)) {
    world.entities.update(resident.id, { linkId: world.startRoom.id });
  }
  const characters = world.contents(room.id, "character");
  for (const { id } of characters) notify(game, id, `${room.name} is gone, so you are sent home.`);
  for (const occupant of [...world.contents(room.id, "thing"), ...characters]) {
    evict(game, occupant, world.homeOf(occupant), cause);
  }
}
