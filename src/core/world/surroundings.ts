import { locationStream } from "../../protocol/streams.ts";
import type { Entity } from "./entity.ts";
import { oldestFirst, type World } from "./world.ts";

/** The stream of the room that a character is in. */
export function roomStreamOf(character: Entity): string {
  return locationStream(character.locationId ?? character.id);
}

/** The connected characters in a room, oldest first. */
export function charactersIn(world: World, roomId: string): Entity[] {
  return world.presence
    .listeners(locationStream(roomId))
    .map((id) => world.entities.require(id))
    .sort(oldestFirst);
}
