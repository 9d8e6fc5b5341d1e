import type { EventType, PayloadOf } from "../../protocol/catalogue/index.ts";
import { locationStream } from "../../protocol/streams.ts";
import { actorOf, type Cause, type Entity } from "./entity.ts";
import type { World } from "./world.ts";

type ObjectEvent = Extract<EventType, `object_${string}`>;

/** Emits one of the `object_` events, in the place where the thing is now. Players see nothing. */
export function emitObjectEvent<Type extends ObjectEvent>(
  world: World,
  type: Type,
  { id }: Entity,
  { by, depth }: Cause,
  fields: Omit<PayloadOf<Type>, "object_id" | "object_name">,
): void {
  const thing = world.entities.require(id);
  world.bus.emit<ObjectEvent>({
    stream: locationStream(world.placeAround(thing).id),
    type,
    actor: by,
    depth,
    payload: { object_id: id, object_name: thing.name, ...fields },
  });
}

/** Its `location_id` is always a place, even when the thing starts in someone's hands. */
export function emitCreated(world: World, thing: Entity, cause: Cause): void {
  emitObjectEvent(world, "object_create", thing, cause, {
    location_id: world.placeAround(thing).id,
  });
}

/** Only things have this event. */
export function emitExamined(world: World, target: Entity, viewer: Entity): void {
  if (target.kind !== "thing") return;
  const cause = { by: actorOf(viewer) };
  emitObjectEvent(world, "object_examine", target, cause, { character_id: viewer.ownerId });
}
