import { locationStream } from "../../protocol/streams.ts";
import type { Game } from "../game/game.ts";
import { actorOf, type Cause, type Entity } from "./entity.ts";

/** Emits one of the `object_` events, in the room where the thing is now. Players see nothing. */
export function emitObjectEvent(
  game: Game,
  type: `object_${"create" | "destroy" | "use" | "examine" | "give"}`,
  { id }: Entity,
  { by, depth }: Cause,
  fields: Record<string, string> = {},
): void {
  const thing = game.world.entities.require(id);
  game.bus.emit({
    stream: locationStream(game.world.roomOf(thing).id),
    type,
    actor: by,
    depth,
    payload: { object_id: id, object_name: thing.name, ...fields },
  });
}

/** Its `location_id` is always a room, even when the thing starts in someone's hands. */
export function emitCreated(game: Game, thing: Entity, cause: Cause): void {
  emitObjectEvent(game, "object_create", thing, cause, {
    location_id: game.world.roomOf(thing).id,
  });
}

/** Only things have this event. */
export function emitExamined(game: Game, target: Entity, viewer: Entity): void {
  if (target.kind !== "thing") return;
  const cause = { by: actorOf(viewer) };
  emitObjectEvent(game, "object_examine", target, cause, { character_id: viewer.id });
}
