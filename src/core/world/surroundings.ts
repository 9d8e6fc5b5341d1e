import { locationStream } from "../../protocol/streams.ts";
import { type Entity, isListed, labelOf } from "./entity.ts";
import { oldestFirst, type World } from "./world.ts";

/** The stream of the place that a character is in. */
export function roomStreamOf(character: Entity): string {
  return locationStream(character.locationId ?? character.id);
}

/** The connected characters in a place, oldest first. */
export function charactersIn(world: World, placeId: string): Entity[] {
  return world.presence
    .listeners(locationStream(placeId))
    .map((id) => world.entities.require(id))
    .sort(oldestFirst);
}

/** Those in a place who must not hear a character come or go there, because it is dark. */
export function unawareOf(world: World, mover: Entity, place: Entity): string[] | undefined {
  if (mover.kind !== "character" || isListed(mover)) return undefined;
  return world.presence.listeners(locationStream(place.id)).filter((id) => id !== mover.id);
}

/** Its name. A thing that could pass for a character has its number too. */
export function publicNameOf(world: World, entity: Entity): string {
  const isDouble = entity.kind !== "character" && world.lookalikes.find(entity.name) !== undefined;
  return isDouble ? labelOf(entity) : entity.name;
}
