// These keep the world sound and within its limits. Who may call them is for the caller to check.
import type { Game } from "../game/game.ts";
import { parseNames } from "./editing.ts";
import type { Cause, Entity } from "./entity.ts";
import { emitCreated } from "./object-events.ts";
import { checkQuota } from "./quota.ts";
import { checkIsRoom, checkSpace, checkSpaceForExit } from "./space.ts";

interface Plan {
  /** Aliases may follow it, as in `North;n`. */
  readonly name: string;
  /** Default: the wizard who owns the start room. */
  readonly ownerId?: string;
}

export function createRoom(game: Game, plan: Plan): Entity {
  return game.world.create({ kind: "room", ...basicsOf(game, plan) });
}

/** With no `to`, the exit leads nowhere until it is linked. */
export function createExit(game: Game, plan: Plan & { from: Entity; to?: Entity }): Entity {
  const { from, to } = plan;
  checkSpaceForExit(game, from);
  if (to) checkIsRoom(to);
  const place = { locationId: from.id, linkId: to?.id };
  return game.world.create({ kind: "exit", ...basicsOf(game, plan), ...place });
}

/** Its home is the room that it is made in if that is its owner's, and else its owner's home. */
export function createThing(game: Game, plan: Plan & { holder: Entity }, cause: Cause): Entity {
  const { world } = game;
  const basics = basicsOf(game, plan);
  checkSpace(game, plan.holder);
  const room = world.roomOf(world.entities.require(plan.holder.id));
  const home =
    room.ownerId === basics.ownerId ? room : world.homeOf(world.entities.require(basics.ownerId));
  const place = { locationId: plan.holder.id, linkId: home.id };
  const thing = world.create({ kind: "thing", ...basics, ...place });
  emitCreated(game, thing, cause);
  return thing;
}

function basicsOf(game: Game, plan: Plan): Pick<Entity, "name" | "aliases" | "ownerId"> {
  const { name, ownerId = game.world.startRoom.ownerId } = plan;
  checkQuota(game, ownerId);
  return { ...parseNames(name), ownerId };
}
