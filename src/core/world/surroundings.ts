import { locationStream } from "../../protocol/streams.ts";
import type { Game } from "../game/game.ts";
import type { Entity } from "./entity.ts";
import { oldestFirst } from "./world.ts";

/** The stream of the room that a character is in. */
export function roomStreamOf(character: Entity): string {
  return locationStream(character.locationId ?? character.id);
}

/** The connected characters in a room, oldest first. */
export function charactersIn(game: Game, roomId: string): Entity[] {
  return game.presence
    .listeners(locationStream(roomId))
    .map((id) => game.world.entities.require(id))
    .sort(oldestFirst);
}
