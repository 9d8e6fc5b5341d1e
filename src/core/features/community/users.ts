import { notify } from "../../engine/events/notify.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import type { Game } from "../../game/game.ts";
import { type Entity, labelOf } from "../../world/entity.ts";
import { ROLES, type Role } from "../../world/roles.ts";
import { contactOf, replaceAddress } from "../email/addresses.ts";
import { keepOneWizard } from "./sanctions.ts";
import { audit, checkOutranks, isGuest, type Staff } from "./staff.ts";

/** A guest is deleted on leaving, so nobody is made one. */
const GRANTED_ROLES = ROLES.filter((role) => role !== "guest");

/** Makes an account with one character, even while registration is closed. */
export function createUser(game: Game, by: Staff, name: string, passwordHash: string): Entity {
  const character = game.accounts.addCharacter(game.accounts.create(passwordHash), name, "player");
  audit(game, by, "create", character.name);
  return character;
}

/** Adds a character to `owner`'s account, whatever the game's limit. */
export function createAlt(game: Game, by: Staff, name: string, owner: Entity): Entity {
  refuseGuest(game, owner);
  checkOutranks(game, by, owner);
  const character = game.accounts.addCharacter(game.accounts.accountOf(owner.id), name, "player");
  audit(game, by, "create", character.name, "on an existing account");
  return character;
}

/** Ends all of the account's sessions but `keptSessionId`. */
export function resetPassword(
  game: Game,
  by: Staff,
  target: Entity,
  passwordHash: string,
  keptSessionId?: string,
): void {
  refuseGuest(game, target);
  game.accounts.setPassword(game.accounts.accountOf(target.id).id, passwordHash, keptSessionId);
  // If the account was stolen, the thief's address could otherwise take it back.
  const { address, pending } = contactOf(game, target.id);
  if (address ?? pending) {
    replaceAddress(game, target.id, undefined);
    notify(
      game,
      target.id,
      'Staff set your password, which removed your email address. See "@email".',
    );
  }
  audit(game, by, "password", target.name);
}

/** A role belongs to one character, and not to the others on its account. */
export function setRole(game: Game, by: Staff, target: Entity, typedRole: string): Role {
  const role = GRANTED_ROLES.find((known) => known === typedRole.toLowerCase());
  if (!role) throw new Refusal(`The roles are ${GRANTED_ROLES.join(", ")}.`);
  refuseGuest(game, target);
  const before = game.accounts.roleOf(target.id);
  checkOutranks(game, by, target);
  if (by !== "cli" && ![role, before].every((one) => game.world.hasRole(by, one))) {
    throw permissionDenied("You cannot give or take a role that is above your own.");
  }
  if (role === before) throw new Refusal(`${target.name} is already a ${role}.`);
  keepOneWizard(game, [target]);
  game.accounts.memberships.update(target.id, { role });
  notify(game, target.id, `You are now a ${role}.`);
  game.hooks.run("onRoleChange", target, before);
  audit(game, by, "role", target.name, `${before} to ${role}`);
  return role;
}

/** Deletes a character for good, and its account if it has no other. */
export function deleteCharacter(game: Game, by: Staff, target: Entity): void {
  keepOneWizard(game, [target]);
  game.accounts.removeCharacter(target.id);
  audit(game, by, "delete", labelOf(target));
}

export function refuseGuest(game: Game, target: Entity): void {
  if (isGuest(game, target)) throw new Refusal(`${target.name} is a guest, and has no account.`);
}
