import type { EventType, PayloadOf } from "../../protocol/catalogue/index.ts";
import { locationStream } from "../../protocol/streams.ts";
import { Refusal } from "../engine/refusal.ts";
import { appearanceOf } from "./appearance.ts";
import { actorOf, type Cause, type Entity } from "./entity.ts";
import { emitObjectEvent } from "./object-events.ts";
import { checkIsRoom, checkSpace } from "./space.ts";
import type { World } from "./world.ts";

const TYPE_IN_EVENTS = {
  room: "location",
  thing: "object",
  character: "character",
  exit: "exit",
} as const;

/** With no `by`, the character moved itself. */
export interface Passage extends Partial<Cause> {
  readonly exit?: Entity;
}

/** Moves a character to a room, and shows it there. Nobody sees a disconnected one come or go. */
export function moveCharacter(
  world: World,
  character: Entity,
  to: Entity,
  passage: Passage = {},
): void {
  const { exit, by = actorOf(character), depth } = passage;
  checkIsRoom(to);
  const from = world.locationOf(world.entities.require(character.id));
  const connected = world.isConnected(character.id);
  const announce = <Type extends EventType>(type: Type, room: Entity, payload: PayloadOf<Type>) => {
    world.bus.emit({
      stream: locationStream(room.id),
      type,
      actor: actorOf(character),
      payload,
      depth,
    });
  };

  if (connected) {
    announce("leave", from, { character_name: character.name, to: to.name, to_id: to.id });
    world.presence.leave(character.id, locationStream(from.id));
    world.presence.join(character.id, locationStream(to.id));
  }
  const moved = relocate(world, character, to, { by, depth, exit });
  if (connected) {
    announce("arrive", to, { character_name: character.name, from: from.name, from_id: from.id });
    world.players.show(character.id, appearanceOf(world, to, moved));
  }
}

/** Moves a thing to a room, a character or a container. It tests no locks, and shows nothing. */
export function moveThing(world: World, thing: Entity, to: Entity, cause: Cause): void {
  if (thing.kind !== "thing") throw new Refusal(`${thing.name} is not a thing.`);
  const from = world.locationOf(world.entities.require(thing.id));
  if (from.id === to.id) return;
  checkSpace(world, to, thing);
  relocate(world, thing, to, cause);
  if (from.kind === "character" && to.kind === "character") {
    const parties = { from_character_id: from.id, to_character_id: to.id };
    emitObjectEvent(world, "object_give", thing, cause, parties);
  }
}

/** Moves a character or thing out of a place that is going. It cannot be refused for lack of space. */
export function evict(world: World, entity: Entity, to: Entity, cause: Cause): void {
  if (entity.kind === "character") moveCharacter(world, entity, to, cause);
  else relocate(world, entity, to, cause);
}

function relocate(world: World, { id }: Entity, to: Entity, passage: Passage & Cause): Entity {
  const { by, depth, exit } = passage;
  const from = world.locationOf(world.entities.require(id));
  const moved = world.entities.update(id, { locationId: to.id });
  world.bus.emit({
    stream: locationStream(world.roomOf(moved).id),
    type: "move",
    actor: by,
    depth,
    payload: {
      entity_type: TYPE_IN_EVENTS[moved.kind],
      entity_id: id,
      from_type: TYPE_IN_EVENTS[from.kind],
      from_id: from.id,
      to_type: TYPE_IN_EVENTS[to.kind],
      to_id: to.id,
      ...(exit && { exit_id: exit.id, exit_name: exit.name }),
    },
  });
  return moved;
}
