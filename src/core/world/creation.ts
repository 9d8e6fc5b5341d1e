// These keep the world sound and within its limits. Who may call them is for the caller to check.

import { type Names, parseNames } from "./editing.ts";
import type { Cause, Entity } from "./entity.ts";
import { emitCreated } from "./object-events.ts";
import { checkQuota } from "./quota.ts";
import { checkIsRoom, checkSpace, checkSpaceForExit } from "./space.ts";
import type { World } from "./world.ts";

interface Plan {
  /** Aliases may follow it, as in `North;n`. */
  readonly name: string;
  /** Default: the wizard who owns the start room. */
  readonly ownerId?: string;
}

export function createRoom(world: World, plan: Plan): Entity {
  return world.create({ kind: "room", ...basicsOf(world, plan) });
}

/** With no `to`, the exit leads nowhere until it is linked. */
export function createExit(world: World, plan: Plan & { from: Entity; to?: Entity }): Entity {
  const { from, to } = plan;
  checkSpaceForExit(world, from);
  if (to) checkIsRoom(to);
  const place = { locationId: from.id, linkId: to?.id };
  return world.create({ kind: "exit", ...basicsOf(world, plan), ...place });
}

/** Its home is the room that it is made in if that is its owner's, and else its owner's home. */
export function createThing(world: World, plan: Plan & { holder: Entity }, cause: Cause): Entity {
  const basics = basicsOf(world, plan);
  checkSpace(world, plan.holder, undefined, cause);
  const room = world.roomOf(world.entities.require(plan.holder.id));
  const home =
    room.ownerId === basics.ownerId ? room : world.homeOf(world.entities.require(basics.ownerId));
  const place = { locationId: plan.holder.id, linkId: home.id };
  const thing = world.create({ kind: "thing", ...basics, ...place });
  emitCreated(world, thing, cause);
  return thing;
}

function basicsOf(world: World, plan: Plan): Names & Pick<Entity, "ownerId"> {
  const { name, ownerId = world.startRoom.ownerId } = plan;
  checkQuota(world, ownerId);
  return { ...parseNames(name), ownerId };
}
