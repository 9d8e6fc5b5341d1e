import { isApproved } from "../approval.ts";
import type { Entity } from "../entity.ts";
import { holds } from "../rank.ts";
import { ROLES } from "../roles.ts";
import { wildcardMatcher } from "../wildcard.ts";
import type { World } from "../world.ts";
import type { Lock } from "./lock.ts";

const COMPARISON = /^([<>])(=?)\s*(-?\d+(?:\.\d+)?)$/;

/** Everyone passes where there is no lock. Wizards and owners get no favours. */
export function passesLock(world: World, lock: Lock | undefined, entity: Entity): boolean {
  if (!lock) return true;
  const passes = (inner: Lock): boolean => passesLock(world, inner, entity);
  switch (lock.op) {
    case "and":
      return lock.locks.every(passes);
    case "or":
      return lock.locks.some(passes);
    case "not":
      return !passes(lock.lock);
    case "key":
      return passes({ ...lock, op: "is" }) || passes({ ...lock, op: "carries" });
    case "is":
      return entity.number === lock.number;
    case "carries":
      return world.byNumber(lock.number)?.locationId === entity.id;
    case "attribute": {
      const found = world.attributes[lock.byStaff ? "get" : "shown"](entity, lock.name);
      return found !== undefined && wildcardMatcher(lock.pattern)(found.value);
    }
    case "trait": {
      const value = world.traits.get(entity.id, lock.name);
      return value !== undefined && (lock.pattern === undefined || fits(value, lock.pattern));
    }
    case "flag":
      return hasFlag(world, entity, lock.name);
    case "power":
      return holds(world, entity, lock.name);
    case "role":
      return world.ownerOf(entity).customRoles?.includes(lock.name) ?? false;
    case "constant":
      return lock.value;
  }
}

/** A pattern such as `>=3` compares numbers, and fails any other value. */
function fits(value: string, pattern: string): boolean {
  const [, sign, orEqual, bound] = COMPARISON.exec(pattern) ?? [];
  if (!sign) return wildcardMatcher(pattern)(value);
  const difference = value.trim() === "" ? Number.NaN : Number(value) - Number(bound);
  return difference === 0 ? orEqual === "=" : sign === ">" ? difference > 0 : difference < 0;
}

/** A role takes in those above it, except `guest`, so that `!flag^guest` keeps guests out. */
function hasFlag(world: World, entity: Entity, name: string): boolean {
  if (name === "approved") return isApproved(world, entity);
  const role = ROLES.find((role) => role === name);
  if (!role) return entity.flags.includes(name);
  return role === "guest" ? world.roleOf(entity) === role : world.hasRole(entity, role);
}
