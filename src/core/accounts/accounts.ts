import { ulid } from "ulid";
import { characterStream } from "../../protocol/streams.ts";
import type { Game } from "../game.ts";
import { Refusal } from "../refusal.ts";
import type { Table, TableSpec } from "../state/table.ts";
import type { Entity } from "../world/entity.ts";
import { checkCharacterName } from "../world/names.ts";
import { Lockouts } from "./lockouts.ts";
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

  constructor(game: Game) {
    this.#game = game;
    this.records = game.table(ACCOUNTS);
    this.memberships = game.table(MEMBERSHIPS);
  }

  accountOf(characterId: string): Account {
    return this.records.require(this.memberships.require(characterId).accountId);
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

  /** Tidies a name, and refuses it if it is unfit or is not free for the character `forId`. */
  checkAvailable(typed: string, forId?: string): string {
    const name = checkCharacterName(typed);
    const holder = this.#game.world.characterNamed(name);
    if (holder && holder.id !== forId)
      throw new Refusal("There is already a character with that name.");
    return name;
  }

  /** Makes a character in the start room. */
  addCharacter(account: Account, typedName: string, role: Role, id = ulid()): Entity {
    const { world, presence, features } = this.#game;
    const name = this.checkAvailable(typedName);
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
