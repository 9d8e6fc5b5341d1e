import type { Entity } from "../entity.ts";
import type { World } from "../world.ts";

/** The place that an entity is in, the things there, and the things that it carries, in that order. */
export function withinReach(world: World, entity: Entity): Entity[] {
  const place = world.placeAround(entity);
  return [place, ...world.contents(place.id, "thing"), ...world.contents(entity.id, "thing")];
}

/** The first of those that has a trait. */
export function bearerNear(world: World, entity: Entity, trait: string): Entity | undefined {
  return withinReach(world, entity).find(({ id }) => world.traits.get(id, trait) !== undefined);
}

/** Gives the place of a trait's first bearer in that order, or -1. It does no work until it is asked. */
export function distancesFrom(world: World, entity: Entity): (trait: string) => number {
  let reach: Entity[] | undefined;
  return (trait) => {
    reach ??= withinReach(world, entity);
    return reach.findIndex(({ id }) => world.traits.get(id, trait) !== undefined);
  };
}
