// What may be where. The limits keep the cost of looking and moving apart from the world's size.

import { Refusal } from "../engine/refusal.ts";
import type { Entity } from "./entity.ts";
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

/** Refuses unless `holder` can take this thing or, with none given, a new one. */
export function checkSpace(world: World, holder: Entity, thing?: Entity): void {
  if (holder.kind === "exit" || (holder.kind === "thing" && !isContainer(holder))) {
    throw new Refusal(`${holder.name} is not a container.`);
  }
  if (world.countContents(holder.id, "thing") >= MAX_THINGS_HELD) {
    throw new Refusal(`${holder.name} cannot hold more than ${MAX_THINGS_HELD} things.`);
  }
  if (holder.kind !== "thing") return;
  const around = world.outwardFrom(world.entities.require(holder.id));
  if (around.some(({ id }) => id === thing?.id)) throw new Refusal("Nothing can go inside itself.");
  const layers = around.filter(({ kind }) => kind === "thing").length;
  if (layers + (thing ? layersOf(world, thing) : 1) > MAX_NESTING) {
    throw new Refusal(`Things can be nested at most ${MAX_NESTING} deep.`);
  }
}

function layersOf(world: World, thing: Entity): number {
  const inside = world.contents(thing.id, "thing");
  return 1 + inside.reduce((most, inner) => Math.max(most, layersOf(world, inner)), 0);
}
