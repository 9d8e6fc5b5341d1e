// What may be where. The limits keep the cost of looking and moving apart from the world's size.

import { Refusal } from "../engine/refusal.ts";
import type { Cause, Entity } from "./entity.ts";
import type { World } from "./world.ts";

const MAX_THINGS_HELD = 500;
const MAX_EXITS = 100;
/** A coin in a purse in a chest is three. */
const MAX_NESTING = 10;

export const isContainer = ({ flags }: Entity): boolean => flags.includes("container");

export function checkIsRoom(entity: Entity): void {
  if (entity.kind !== "room") throw new Refusal(`${entity.name} is not a room.`);
}

export function checkSpaceForExit(world: World, room: Entity): void {
  checkIsRoom(room);
  if (world.countContents(room.id, "exit") >= MAX_EXITS) {
    throw new Refusal(`A room can have at most ${MAX_EXITS} exits.`);
  }
}

/**
 * Refuses unless `holder` can take this thing or, with none given, a new one. A thing that is not a
 * container holds only what it takes itself.
 */
export function checkSpace(world: World, holder: Entity, thing?: Entity, cause?: Cause): void {
  const isOpen = isContainer(holder) || world.isPlace(holder) || cause?.by.id === holder.id;
  if (holder.kind === "exit" || (holder.kind === "thing" && !isOpen)) {
    throw new Refusal(`${holder.name} is not a container.`);
  }
  if (world.countContents(holder.id, "thing") >= MAX_THINGS_HELD) {
    throw new Refusal(`${holder.name} cannot hold more than ${MAX_THINGS_HELD} things.`);
  }
  checkNesting(world, holder, thing);
}

export function checkSpaceForCharacter(world: World, place: Entity, character: Entity): void {
  if (!world.isPlace(place)) checkIsRoom(place);
  checkNesting(world, place, character);
}

function checkNesting(world: World, holder: Entity, entering: Entity | undefined): void {
  if (holder.kind === "room") return;
  const around = world.outwardFrom(world.entities.require(holder.id));
  const layers = around.filter(({ kind }) => kind === "thing").length;
  if (layers === 0) return;
  if (around.some(({ id }) => id === entering?.id)) {
    throw new Refusal("Nothing can go inside itself.");
  }
  if (layers + (entering ? layersOf(world, entering) : 1) > MAX_NESTING) {
    throw new Refusal(`Things can be nested at most ${MAX_NESTING} deep.`);
  }
}

/** How many things deep an entity is, counting itself. */
function layersOf(world: World, { id, kind }: Entity): number {
  const inside = [...world.contents(id, "thing"), ...world.contents(id, "character")];
  const deepest = inside.reduce((most, inner) => Math.max(most, layersOf(world, inner)), 0);
  return deepest + Number(kind === "thing");
}
