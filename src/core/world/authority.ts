// Who may do what. A thing has its owner's authority.
import { permissionDenied } from "../engine/refusal.ts";
import { type Attribute, isFlagged, isStaffOnly } from "./attributes/attribute.ts";
import type { Entity } from "./entity.ts";
import type { Flag } from "./flags.ts";
import { passesLock } from "./locks/evaluate.ts";
import { findTarget } from "./match.ts";
import type { PowerName } from "./powers.ts";
import { hasPower, isStaff, isWizard } from "./rank.ts";
import type { Role } from "./roles.ts";
import type { World } from "./world.ts";

export { hasPower, isStaff, isWizard };

/** Each flag with which an owner invites everyone, and the power that needs no invitation. */
const INVITATIONS = {
  abode: "link_anywhere",
  link_ok: "link_anywhere",
  open_ok: "open_anywhere",
  parent_ok: undefined,
  visual: "see_all",
} as const satisfies Record<string, PowerName | undefined>;

export type Invitation = keyof typeof INVITATIONS;

/** What a command or an operation asks of whoever uses it. */
export interface Requirement {
  readonly role: Role;
  readonly power?: PowerName | undefined;
}

export function meets(world: World, executor: Entity, { role, power }: Requirement): boolean {
  return world.hasRole(executor, role) && (!power || hasPower(world, executor, power));
}

/** All the rights of an owner, which a wizard has too: also to force it, and to give it away. */
export function owns(world: World, executor: Entity, target: Entity): boolean {
  return target.ownerId === executor.ownerId || isWizard(world, executor);
}

/** The right to change an entity: its owner's, and that of all who share its zone. */
export function controls(world: World, executor: Entity, target: Entity): boolean {
  if (owns(world, executor, target)) return true;
  const zone = target.kind === "character" ? undefined : world.zoneOf(target);
  return zone !== undefined && sharesZone(world, executor, zone);
}

/** The zone's owner, and the players who pass its zone lock. With no such lock, nobody else. */
export function sharesZone(world: World, executor: Entity, zone: Entity): boolean {
  if (owns(world, executor, zone)) return true;
  const lock = zone.locks?.zone;
  return (
    lock !== undefined &&
    world.hasRole(executor, "player") &&
    passesLock(world, lock, world.ownerOf(executor))
  );
}

/** Whether the executor controls the target, or is invited by a flag, or needs no invitation. */
export function isWelcome(
  world: World,
  executor: Entity,
  target: Entity,
  flag: Invitation,
): boolean {
  const power = INVITATIONS[flag];
  return (
    target.flags.includes(flag) ||
    controls(world, executor, target) ||
    (power !== undefined && hasPower(world, executor, power))
  );
}

export function checkWelcome(
  world: World,
  executor: Entity,
  target: Entity,
  flag: Invitation,
): void {
  if (!isWelcome(world, executor, target, flag)) throw permissionDenied();
}

export function mayTeleport(world: World, executor: Entity, traveller: Entity): boolean {
  if (controls(world, executor, traveller)) return true;
  const isExempt = traveller.kind === "character" && isWizard(world, traveller);
  return !isExempt && hasPower(world, executor, "tport_anything");
}

export function mayTeleportTo(world: World, executor: Entity, place: Entity): boolean {
  const { enter, teleport } = place.locks ?? {};
  return (
    controls(world, executor, place) ||
    hasPower(world, executor, "tport_anywhere") ||
    (place.flags.includes("jump_ok") &&
      [enter, teleport].every((lock) => passesLock(world, lock, executor)))
  );
}

export function findControlled(world: World, executor: Entity, typed: string): Entity {
  const target = findTarget(world, executor, typed);
  if (!controls(world, executor, target)) throw permissionDenied();
  return target;
}

export function findOwned(world: World, executor: Entity, typed: string): Entity {
  const target = findTarget(world, executor, typed);
  if (!owns(world, executor, target)) throw permissionDenied();
  return target;
}

export function mayReadAttribute(world: World, executor: Entity, attribute: Attribute): boolean {
  if (isStaffOnly(attribute)) return isStaff(world, executor);
  return isFlagged(attribute, "visual") || isWelcome(world, executor, attribute.holder, "visual");
}

/** For someone who controls the attribute's holder. */
export function mayChangeAttribute(world: World, executor: Entity, attribute: Attribute): boolean {
  if (isWizard(world, executor)) return true;
  if (isStaffOnly(attribute) || isFlagged(attribute, "wizard")) return false;
  return !isLocked(world, attribute) || authorOf(world, attribute).id === executor.ownerId;
}

/** An attribute's lock holds only while whoever locked it controls its holder. */
export function isLocked(world: World, attribute: Attribute): boolean {
  return (
    isFlagged(attribute, "locked") && controls(world, authorOf(world, attribute), attribute.holder)
  );
}

/** An attribute whose author has been deleted is its holder's owner's. */
export function authorOf(world: World, { ownerId, holder }: Attribute): Entity {
  return world.entities.get(ownerId ?? "") ?? world.ownerOf(holder);
}

export function maySetFlag(world: World, executor: Entity, target: Entity, flag: Flag): boolean {
  if (flag.setBy === "wizard") return isWizard(world, executor);
  if (flag.id === "dark" && target.kind === "character" && !hasPower(world, target, "hide"))
    return false;
  return (flag.setBy === "owner" ? owns : controls)(world, executor, target);
}

/** The target's flags, without those that are secret from the viewer. */
export function flagsSeenBy(world: World, viewer: Entity, target: Entity): string[] {
  return target.flags.filter((name) => !world.flags.get(name)?.secret || isStaff(world, viewer));
}

/** Staff who have gone dark are seen only by staff. */
export function isHiddenFrom(world: World, viewer: Entity, character: Entity): boolean {
  return character.flags.includes("dark") && !isStaff(world, viewer);
}

/** Refuses to let words reach others if the character behind them is muted. */
export function checkVoice(world: World, executor: Entity): void {
  const reason = world.players.silenceOf(executor.ownerId);
  if (reason) throw permissionDenied(reason);
}
