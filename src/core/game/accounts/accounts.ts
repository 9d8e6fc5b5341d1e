import { ulid } from "ulid";
import { characterStream } from "../../../protocol/streams.ts";
import type { Game } from "../game.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Session } from "../sessions/sessions.ts";
import type { Table, TableSpec } from "../../engine/table.ts";
import type { Entity } from "../../world/entity.ts";
import { checkCharacterName } from "../../world/names.ts";
import { oldestFirst } from "../../world/world.ts";
import { Lockouts } from "./lockouts.ts";
import { Lookalikes } from "./lookalikes.ts";
import { Passwords } from "./passwords.ts";
import { isAtLeast, type Role } from "./roles.ts";

/** One person's login. It has no name of its own: any of its characters' names will do. */
export interface Account {
  readonly id: string;
  /** Absent when nobody can log in with a password. */
  readonly passwordHash?: string | undefined;
  readonly createdMs: number;
}

/** The private half of a character, kept off its entity so that nothing in the world can show it. */
export interface Membership {
  /** The character's id. */
  readonly id: string;
  readonly accountId: string;
  readonly role: Role;
}

const ACCOUNTS: TableSpec<Account> = { kind: "account" };
const MEMBERSHIPS: TableSpec<Membership, "account" | "role"> = {
  kind: "membership",
  indexes: { account: (row) => row.accountId, role: (row) => row.role },
};

export class Accounts {
  readonly records: Table<Account>;
  readonly memberships: Table<Membership, "account" | "role">;
  readonly passwords = new Passwords();
  readonly lockouts = new Lockouts();
  readonly #game: Game;
  readonly #lookalikes: Lookalikes;

  constructor(game: Game) {
    this.#game = game;
    this.records = game.table(ACCOUNTS);
    this.memberships = game.table(MEMBERSHIPS);
    this.#lookalikes = new Lookalikes(game.world.entities);
  }

  accountOf(characterId: string): Account {
    return this.records.require(this.memberships.require(characterId).accountId);
  }

  /** Oldest first. Show this only to the account's owner and to wizards. */
  charactersOf(accountId: string): Entity[] {
    return this.#characters(this.memberships.where("account", accountId));
  }

  /** Those with just this role, oldest first. */
  withRole(role: Role): Entity[] {
    return this.#characters(this.memberships.where("role", role));
  }

  /** The live sessions of all of an account's characters. */
  sessionsOf(accountId: string): Session[] {
    return this.charactersOf(accountId).flatMap(({ id }) => this.#game.sessions.of(id));
  }

  roleOf(characterId: string): Role {
    return this.memberships.get(characterId)?.role ?? "guest";
  }

  /** Whether a character has this role or a higher one. */
  hasRole(characterId: string, role: Role): boolean {
    return isAtLeast(this.roleOf(characterId), role);
  }

  create(passwordHash: string | undefined): Account {
    return this.records.put({ id: ulid(), passwordHash, createdMs: Date.now() });
  }

  /** Ends all of the account's sessions but `keptSessionId`, since they knew only the old password. */
  setPassword(accountId: string, passwordHash: string, keptSessionId?: string): void {
    this.records.update(accountId, { passwordHash });
    this.clearLockouts(accountId);
    for (const { id } of this.sessionsOf(accountId)) {
      if (id !== keptSessionId) this.#game.sessions.end(id, "Your password has been changed.");
    }
  }

  /** Forgets the wrong passwords for all of an account's names. Says if that ended a lockout. */
  clearLockouts(accountId: string): boolean {
    return this.charactersOf(accountId)
      .map(({ name }) => this.lockouts.clear(name))
      .includes(true);
  }

  /** Tidies a name, and refuses it if it is unfit or is not free for the character `forId`. */
  checkAvailable(typed: string, forId?: string): string {
    const name = checkCharacterName(typed);
    const holder = this.#game.world.characterNamed(name);
    if (holder && holder.id !== forId)
      throw new Refusal("There is already a character with that name.");
    if ((this.#lookalikes.find(name) ?? forId) !== forId)
      throw new Refusal("That name looks too much like another character's.");
    return name;
  }

  /** Makes a character in the start room. */
  addCharacter(account: Account, typedName: string, role: Role, id = ulid()): Entity {
    return this.#add(account, this.checkAvailable(typedName), role, id);
  }

  /** Makes a temporary character. Its name may have been used before, but its id and history are new. */
  addGuest(): Entity {
    let number = 1;
    while (this.#game.world.characterNamed(`Guest${number}`)) number++;
    return this.#add(this.create(undefined), `Guest${number}`, "guest", ulid());
  }

  /** Deletes a character for good, and its account if it has no other. */
  removeCharacter(id: string): void {
    const game = this.#game;
    const { accountId } = this.memberships.require(id);
    for (const session of game.sessions.of(id)) {
      game.sessions.end(session.id, "Your character has been deleted.");
    }
    const character = game.world.entities.require(id);
    for (const feature of game.features) feature.onDelete?.(game, character);
    for (const audience of game.presence.audiences(id)) game.presence.leave(id, audience);
    game.sessions.forgetCharacter(id);
    game.world.entities.delete(id);
    this.memberships.delete(id);
    if (this.memberships.count("account", accountId) === 0) this.records.delete(accountId);
  }

  #characters(memberships: Membership[]): Entity[] {
    return memberships.map(({ id }) => this.#game.world.entities.require(id)).sort(oldestFirst);
  }

  #add(account: Account, name: string, role: Role, id: string): Entity {
    const { world, presence, features } = this.#game;
    const roomId = world.startRoom.id;
    const character = world.create({
      id,
      kind: "character",
      name,
      ownerId: id,
      locationId: roomId,
      linkId: roomId,
    });
    this.memberships.put({ id, accountId: account.id, role });
    // A character hears its own stream even while it is away.
    presence.join(id, characterStream(id));
    for (const feature of features) feature.onCreate?.(this.#game, character);
    return character;
  }
}
