import { Refusal } from "../../engine/refusal.ts";
import type { Acting } from "../../world/acting.ts";
import type { Entity } from "../../world/entity.ts";
import { atHand, chooseByName, findAmong } from "../../world/match.ts";

export function findCarried({ world, executor }: Acting, typed: string): Entity {
  const thing = chooseByName(world.contents(executor.id, "thing"), typed);
  if (!thing) throw new Refusal("You aren't carrying that.");
  return thing;
}

export function findAtHand({ world, executor }: Acting, typed: string): Entity {
  return findAmong(world, executor, typed, atHand(world, executor));
}
