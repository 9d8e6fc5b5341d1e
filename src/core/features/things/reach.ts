import { Refusal } from "../../engine/refusal.ts";
import type { Call } from "../../game/commands/command.ts";
import type { Entity } from "../../world/entity.ts";
import { atHand, chooseByName, findAmong } from "../../world/match.ts";
import { checkLock } from "../../world/messages.ts";
import { isContainer } from "../../world/space.ts";

export function findCarried({ game, executor }: Call, typed: string): Entity {
  const thing = chooseByName(game.world.contents(executor.id, "thing"), typed);
  if (!thing) throw new Refusal("You aren't carrying that.");
  return thing;
}

/** A container that the actor carries or stands beside, and may reach into. */
export function openContainer({ game, executor }: Call, typed: string): Entity {
  const target = findAmong(game.world, executor, typed, atHand(game.world, executor));
  if (!isContainer(target)) throw new Refusal(`${target.name} is not a container.`);
  checkLock({ world: game.world, executor, target }, "enter", `${target.name} is locked.`);
  return target;
}
