import type { Acting } from "../acting.ts";
import { actorOf, type Entity } from "../entity.ts";
import { checkLock } from "../messages.ts";
import { move, showInPassing } from "./move.ts";

export const NO_WAY = "You can't go that way.";

/** Goes through an exit or, with none, into or out of a thing. It tests every lock on the way. */
export function walk({ world, executor }: Acting, to: Entity, exit?: Entity): void {
  const from = world.placeAround(executor);
  if (exit) checkLock({ world, executor, target: exit }, "basic", NO_WAY);
  checkLock({ world, executor, target: from }, "leave", exit ? NO_WAY : "You can't leave.");
  // Someone who gets out of a vehicle is in its room already.
  const isGettingOut = !exit && world.outwardFrom(from).some(({ id }) => id === to.id);
  if (!isGettingOut) {
    checkLock({ world, executor, target: to }, "enter", exit ? NO_WAY : "You can't enter that.");
  }

  if (exit) showInPassing({ world, executor, target: exit }, "SUCCESS");
  move(world, executor, to, { by: actorOf(executor), exit });
  const walker = world.entities.require(executor.id);
  if (exit) showInPassing({ world, executor: walker, target: exit }, "DROP");
  world.rules.onWalk({ walker, from, to, exit });
}
