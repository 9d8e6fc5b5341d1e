import * as z from "zod";
import { didYouMean } from "../../../platform/suggest.ts";
import {
  POWER_GRANT,
  type PowerSummary,
  ROLE_DEFINITION,
  ROLE_GRANT,
  ROLE_NAME,
  type RoleSummary,
} from "../../../protocol/staff/roles.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { type Asker, defineMutation, defineQuery } from "../../game/operation.ts";
import type { Entity } from "../../world/entity.ts";
import { findTarget } from "../../world/match.ts";
import { holds } from "../../world/rank.ts";
import { type CustomRole, ROLES } from "../../world/roles.ts";
import { oldestFirst, type World } from "../../world/world.ts";
import { audit, findSubject, outranksAccount } from "../community/staff.ts";
import { setRole } from "../community/users.ts";
import { checkHeld, grantPower, grantRole, revealUnlessEntitled, toggled } from "./grants.ts";

const MAX_ROLES = 50;
const NAME = /^[a-z][a-z\d_-]{1,31}$/;
const GUARD = { role: "player", power: "roles" } as const;

export const listRoles = defineQuery({
  name: "roles.list",
  ...GUARD,
  input: z.object({}),
  read: ({ game, world }): RoleSummary[] => [
    ...(["wizard", "builder"] as const).map((name) => ({
      name,
      holders: namesOf(game.accounts.withRole(name)),
    })),
    ...Array.from(world.customRoles.all(), ({ id, powers }) => ({
      name: id,
      powers,
      holders: namesOf(holdersOf(world, id)),
    })).sort((a, b) => (a.name < b.name ? -1 : 1)),
  ],
});

export const listPowers = defineQuery({
  name: "roles.powers",
  ...GUARD,
  input: z.object({}),
  read({ world, executor }): PowerSummary[] {
    const empowered = world.entities
      .where("kind", "character")
      .filter(({ powers }) => powers?.length);
    return world.powers.all().map(({ id, effect }) => ({
      name: id,
      effect,
      held: holds(world, executor, id),
      holders: namesOf(empowered.filter(({ powers }) => powers?.includes(id))),
    }));
  },
});

/** Makes a role, or replaces its powers. */
export const defineRole = defineMutation({
  name: "roles.define",
  ...GUARD,
  input: ROLE_DEFINITION,
  run(asker, input): { name: string; powers: string[] } {
    const { game, world, executor } = asker;
    const id = input.role.toLowerCase();
    if (!NAME.test(id)) throw new Refusal("A role's name is 2 to 32 letters, digits, _ and -.");
    if (isBuiltIn(id) || id === "royalty") throw new Refusal(`"${id}" is the server's own.`);
    const named = input.powers.map((power) => world.powers.require(power.toLowerCase()).id);
    const powers = [...new Set(named)].sort();
    const holders = changeableHolders(asker, id);
    checkHeld(world, executor, [
      ...new Set([...powers, ...(world.customRoles.get(id)?.powers ?? [])]),
    ]);
    world.customRoles.put({ id, powers });
    if (world.customRoles.size > MAX_ROLES) throw new Refusal(`A game can add ${MAX_ROLES} roles.`);
    for (const holder of holders) revealUnlessEntitled(world, holder.id);
    audit(game, executor, "role/define", id, powers.join(" "));
    return { name: id, powers };
  },
});

export const deleteRole = defineMutation({
  name: "roles.delete",
  ...GUARD,
  input: ROLE_NAME,
  run(asker, input): { name: string } {
    const { game, world, executor } = asker;
    const { id, powers } = findRole(world, input.role);
    checkHeld(world, executor, powers);
    const holders = changeableHolders(asker, id);
    world.customRoles.delete(id);
    for (const holder of holders) {
      world.entities.update(holder.id, { customRoles: toggled(holder.customRoles, id, false) });
      revealUnlessEntitled(world, holder.id);
    }
    audit(game, executor, "role/delete", id);
    return { name: id };
  },
});

/** A character has just one of the server's roles, so being given one replaces the last. */
export const assignRole = defineMutation({
  name: "roles.assign",
  ...GUARD,
  input: ROLE_GRANT,
  run({ game, world, executor }, input): { character: string; role: string; isCustom: boolean } {
    const target = findSubject(game, executor, input.character);
    const role = input.role.toLowerCase();
    const isCustom = !isBuiltIn(role);
    if (isCustom) grantRole(game, executor, target, findRole(world, role), input.held);
    else if (input.held) setRole(game, executor, target, role);
    else throw new Refusal(`To take that away, give another: @role ${target.name}=player`);
    return { character: target.name, role, isCustom };
  },
});

export const assignPower = defineMutation({
  name: "roles.assignPower",
  ...GUARD,
  input: POWER_GRANT,
  run({ game, world, executor }, input): { target: string; power: string } {
    const target = findTarget(world, executor, input.target);
    const { id } = world.powers.require(input.power.toLowerCase());
    grantPower(game, executor, target, id, input.held);
    return { target: target.name, power: id };
  },
});

const isBuiltIn = (name: string): boolean => ROLES.some((role) => role === name);
const namesOf = (characters: readonly Entity[]): string[] => characters.map(({ name }) => name);

function findRole(world: World, typed: string): CustomRole {
  const role = world.customRoles.get(typed.toLowerCase());
  if (role) return role;
  if (isBuiltIn(typed.toLowerCase())) throw new Refusal(`"${typed}" is the server's own.`);
  const names = [...ROLES.slice(1), ...Array.from(world.customRoles.all(), ({ id }) => id)];
  throw new Refusal(`The roles are ${names.join(", ")}.${didYouMean(typed, names)}`);
}

function holdersOf(world: World, role: string): Entity[] {
  return world.entities
    .where("kind", "character")
    .filter(({ customRoles }) => customRoles?.includes(role))
    .sort(oldestFirst);
}

/** A change to a role is an action on each of its holders. */
function changeableHolders({ game, world, executor }: Asker, role: string): Entity[] {
  const holders = holdersOf(world, role);
  if (holders.every(({ id }) => outranksAccount(game, executor, game.accounts.accountOf(id).id))) {
    return holders;
  }
  throw permissionDenied(`Someone who is not below you has the role ${role}. Ask a wizard.`);
}
