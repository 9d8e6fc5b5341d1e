import { text } from "../../../protocol/blocks.ts";
import type { EventType, PayloadOf } from "../../../protocol/catalogue/index.ts";
import { locationStream } from "../../../protocol/streams.ts";
import { Refusal } from "../../engine/refusal.ts";
import { appearanceOf } from "../appearance.ts";
import { actorOf, type Cause, type Entity, isListed, styledNameOf } from "../entity.ts";
import { type Attempt, messageForActor, showOthers } from "../messages.ts";
import { emitObjectEvent } from "../object-events.ts";
import { checkSpace, checkSpaceForCharacter } from "../space.ts";
import { charactersIn, publicNameOf, unawareOf } from "../surroundings.ts";
import type { World } from "../world.ts";

const TYPE_IN_EVENTS = {
  room: "location",
  thing: "object",
  character: "character",
  exit: "exit",
} as const;

export interface Passage extends Cause {
  readonly exit?: Entity | undefined;
  /** It is a wizard's teleport, which no plugin's rule stops. */
  readonly isByWizard?: boolean;
}

/**
 * Moves a character or a thing, whoever asks. It applies the game's rules, and no locks. Others see
 * a connected character come and go, and a thing that moves itself.
 */
export function move(
  world: World,
  { id }: Entity,
  to: Entity,
  passage: Passage = { by: actorOf(world.entities.require(id)) },
): void {
  const entity = world.entities.require(id);
  if (entity.kind === "character") checkSpaceForCharacter(world, to, entity);
  else if (entity.kind !== "thing") throw new Refusal(`${entity.name} is not a thing.`);
  else if (entity.locationId === to.id) return;
  else checkSpace(world, to, entity, passage);
  const { by, isByWizard } = passage;
  world.rules.permit({ type: "move", actor: entity, to, by, isByWizard });

  const from = world.locationOf(entity);
  evict(world, entity, to, passage);
  if (from.kind === "character" && to.kind === "character") {
    const parties = { from_character_id: from.id, to_character_id: to.id };
    emitObjectEvent(world, "object_give", entity, passage, parties);
  }
}

/** A move that nothing can refuse, as out of a place that is being destroyed. */
export function evict(world: World, entity: Entity, to: Entity, passage: Passage): void {
  const isSeen =
    entity.kind === "character" ? world.isConnected(entity.id) : passage.by.id === entity.id;
  if (isSeen) travel(world, entity, to, passage);
  else relocate(world, entity, to, passage);
}

/** Shows both of a pair of messages at once. A command's reply would come after the new room. */
export function showInPassing(attempt: Attempt, name: string): void {
  const words = messageForActor(attempt, name);
  if (words) attempt.world.players.show(attempt.executor.id, [text(words)]);
  showOnlookers(attempt, `O${name}`);
}

function travel(world: World, entity: Entity, to: Entity, passage: Passage): void {
  const from = world.placeAround(entity);
  const character_name = publicNameOf(world, entity);
  const announce = <Type extends EventType>(
    type: Type,
    place: Entity,
    payload: PayloadOf<Type>,
  ): void => {
    world.bus.emit({
      stream: locationStream(place.id),
      type,
      actor: actorOf(entity),
      payload,
      excluded: unawareOf(world, entity, place),
      depth: passage.depth,
    });
  };

  showInPassing({ world, executor: entity, target: from }, "LEAVE");
  showOnlookers({ world, executor: entity, target: to }, "OXENTER");
  announce("leave", from, { character_name, to: to.name, to_id: to.id });
  if (entity.kind === "character") {
    world.presence.leave(entity.id, locationStream(from.id));
    world.presence.join(entity.id, locationStream(to.id));
  }
  const moved = relocate(world, entity, to, passage);
  announce("arrive", world.placeAround(moved), {
    character_name,
    from: from.name,
    from_id: from.id,
  });
  if (entity.kind === "character") world.players.show(entity.id, appearanceOf(world, to, moved));
  else tellRiders(world, moved);
  showOnlookers({ world, executor: moved, target: from }, "OXLEAVE");
  showInPassing({ world, executor: moved, target: to }, "ENTER");
}

function tellRiders(world: World, vehicle: Entity): void {
  const news = text(
    `${styledNameOf(vehicle)} arrives at ${styledNameOf(world.placeAround(vehicle))}.`,
  );
  for (const { id } of charactersIn(world, vehicle.id)) world.players.show(id, [news]);
}

function showOnlookers(attempt: Attempt, name: string): void {
  if (isListed(attempt.executor)) showOthers(attempt, name);
}

function relocate(world: World, { id }: Entity, to: Entity, passage: Passage): Entity {
  const { by, depth, exit } = passage;
  const from = world.locationOf(world.entities.require(id));
  const moved = world.entities.update(id, { locationId: to.id });
  const place = world.placeAround(moved);
  world.bus.emit({
    stream: locationStream(place.id),
    type: "move",
    actor: by,
    depth,
    excluded: unawareOf(world, moved, place),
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
