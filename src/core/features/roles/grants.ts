// Nobody can give or take what they do not hold, or change what an equal or a superior holds.
import { notify } from "../../engine/events/notify.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import type { Game } from "../../game/game.ts";
import { type Entity, labelOf } from "../../world/entity.ts";
import { hasPower, holds, isWizard } from "../../world/rank.ts";
import type { CustomRole } from "../../world/roles.ts";
import type { World } from "../../world/world.ts";
import { audit, checkOutranks } from "../community/staff.ts";
import { refuseGuest } from "../community/users.ts";

export function checkHeld(world: World, by: Entity, powers: readonly string[]): void {
  const lacking = powers.filter((power) => !holds(world, by, power));
  if (lacking.length > 0) {
    throw permissionDenied(`That takes powers that you do not hold: ${lacking.join(", ")}.`);
  }
}

export function grantRole(
  game: Game,
  by: Entity,
  target: Entity,
  role: CustomRole,
  isHeld: boolean,
): void {
  const { world } = game;
  refuseGuest(game, target);
  checkHeld(world, by, role.powers);
  checkOutranks(game, by, target);
  if ((target.customRoles?.includes(role.id) ?? false) === isHeld) {
    throw new Refusal(
      `${target.name} ${isHeld ? "already has" : "does not have"} the role ${role.id}.`,
    );
  }
  world.entities.update(target.id, { customRoles: toggled(target.customRoles, role.id, isHeld) });
  revealUnlessEntitled(world, target.id);
  notify(game, target.id, `You ${isHeld ? "now" : "no longer"} have the role ${role.id}.`);
  audit(game, by, "role", target.name, isHeld ? role.id : `!${role.id}`);
}

export function grantPower(
  game: Game,
  by: Entity,
  target: Entity,
  power: string,
  isHeld: boolean,
): void {
  const { world } = game;
  // A thing would keep the power after its owner had lost it.
  if (target.kind !== "character" && !isWizard(world, by)) {
    throw permissionDenied("Only a wizard can give powers to anything but a character.");
  }
  checkHeld(world, by, [power]);
  checkOutranks(game, by, world.ownerOf(target));
  world.entities.update(target.id, { powers: toggled(target.powers, power, isHeld) });
  revealUnlessEntitled(world, target.id);
  audit(game, by, "power", labelOf(target), isHeld ? power : `!${power}`);
}

/** A character stays dark only while it has the power to hide. */
export function revealUnlessEntitled(world: World, id: string): void {
  const entity = world.entities.require(id);
  const isHidden = entity.kind === "character" && entity.flags.includes("dark");
  if (isHidden && !hasPower(world, entity, "hide")) {
    world.entities.update(id, { flags: toggled(entity.flags, "dark", false) });
  }
}

export function toggled(
  names: readonly string[] | undefined,
  name: string,
  isOn: boolean,
): string[] {
  const others = (names ?? []).filter((other) => other !== name);
  return isOn ? [...others, name] : others;
}
