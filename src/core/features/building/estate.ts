import { SYSTEM } from "../../../protocol/events.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Game } from "../../game/game.ts";
import { evict } from "../../world/actions/move.ts";
import type { Entity } from "../../world/entity.ts";

/** Sends home what a departing character carries, and passes what it owns to a wizard. */
export function settleEstate(game: Game, character: Entity): void {
  const { world } = game;
  for (const thing of world.contents(character.id, "thing")) {
    evict(game.world, thing, world.homeOf(thing), { by: SYSTEM });
  }
  for (const { id } of world.entities.where("owner", character.id)) {
    if (id !== character.id) world.entities.update(id, { ownerId: heirOf(game, character) });
  }
  game.world.quotas.delete(character.id);
}

/** The start room's owner inherits from others and owns what plugins make, so it stays a wizard's. */
export function keepStartRoomWithWizard(game: Game, character: Entity): void {
  const { id, ownerId } = game.world.startRoom;
  if (ownerId !== character.id || game.accounts.hasRole(ownerId, "wizard")) return;
  game.world.entities.update(id, { ownerId: heirOf(game, character) });
}

function heirOf({ world, accounts }: Game, character: Entity): string {
  const wizards = accounts.memberships.where("role", "wizard").map(({ id }) => id);
  const heir = [world.startRoom.ownerId, ...wizards].find((id) => id !== character.id);
  if (!heir) throw new Refusal(`There is no wizard to inherit what ${character.name} owns.`);
  return heir;
}
