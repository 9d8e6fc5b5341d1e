// What an entity holds, and who is above whom. A thing holds all that its owner does.
import type { Entity } from "./entity.ts";
import type { PowerName } from "./powers.ts";
import type { World } from "./world.ts";

export function isWizard(world: World, executor: Entity): boolean {
  return world.hasRole(executor, "wizard");
}

/** A wizard or royalty. */
export function isStaff(world: World, executor: Entity): boolean {
  return isWizard(world, executor) || world.ownerOf(executor).flags.includes("royalty");
}

export function hasPower(world: World, executor: Entity, power: PowerName): boolean {
  return holds(world, executor, power);
}

/** `hasPower` for a name that was typed or stored. */
export function holds(world: World, executor: Entity, power: string): boolean {
  if (isWizard(world, executor)) return true;
  const owner = world.ownerOf(executor);
  return Boolean(
    executor.powers?.includes(power) ||
      owner.powers?.includes(power) ||
      owner.customRoles?.some((name) => world.customRoles.get(name)?.powers.includes(power)) ||
      (owner.flags.includes("royalty") && world.powers.get(power)?.royal),
  );
}

/** All of a character's powers but the perks. */
export function staffPowersOf(world: World, character: Entity): string[] {
  const { powers, customRoles } = character;
  if (!powers?.length && !customRoles?.length && !isStaff(world, character)) return [];
  return world.powers
    .all()
    .filter(({ id, perk }) => !perk && holds(world, character, id))
    .map(({ id }) => id);
}

/** Whether a character has any part in running the game. */
export function hasStaffPower(world: World, character: Entity): boolean {
  return staffPowersOf(world, character).length > 0;
}

/** A wizard outranks everyone. Anyone else must hold every staff power of the other's, and more. */
export function outranks(world: World, character: Entity, other: Entity): boolean {
  if (isWizard(world, character)) return true;
  const [own, theirs] = [staffPowersOf(world, character), staffPowersOf(world, other)];
  return theirs.length < own.length && theirs.every((power) => own.includes(power));
}
