import { ulid } from "ulid";
import { CHARACTERS_STREAM } from "../../../protocol/catalogue/characters.ts";
import { characterStream } from "../../../protocol/streams.ts";
import type { Engine } from "../../engine/engine.ts";
import type { Table, TableSpec } from "../../engine/table.ts";
import { checkAvailable } from "../../world/editing.ts";
import type { Entity } from "../../world/entity.ts";
import { isAtLeast, type Role } from "../../world/roles.ts";
import { bequeath, successorOf } from "../../world/succession.ts";
import { oldestFirst, type World } from "../../world/world.ts";
import type { Hooks } from "../hooks.ts";
import type { Session, Sessions } from "../sessions/sessions.ts";
import { Lockouts } from "./lockouts.ts";
import { OneTimeCodes } from "./one-time-codes.ts";
import { Passwords } from "./passwords.ts";

/** One person's login. It has no name of its own: any of its characters' names will do. */
export interface Account {
  readonly id: string;
  /** Absent when nobody can log in with a password. */
  readonly passwordHash?: string | undefined;
  readonly createdMs: number;
  /** The terms of service that it last accepted. While they are `due`, it cannot play. */
  readonly terms?: { readonly version: number; readonly timeMs: number } | "due";
  /** By its IANA name. Without one, times are shown in the game's zone. */
  readonly timeZone?: string | undefined;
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
  readonly passwords = new Passwords((password) => this.#hooks.run("admitPassword", password));
  readonly codes: OneTimeCodes;
  readonly lockouts = new Lockouts();
  readonly #world: World;
  readonly #sessions: Sessions;
  readonly #hooks: Hooks;

  constructor(engine: Engine, world: World, sessions: Sessions, hooks: Hooks) {
    this.#world = world;
    this.#sessions = sessions;
    this.#hooks = hooks;
    this.codes = new OneTimeCodes(engine);
    this.records = engine.table(ACCOUNTS);
    this.memberships = engine.table(MEMBERSHIPS);
  }

  accountOf(characterId: string): Account {
    return this.records.require(this.memberships.require(characterId).accountId);
  }

  /** The time zone that its player chose. A thing has none. */
  chosenZoneOf(id: string): string | undefined {
    return this.memberships.get(id) && this.accountOf(id).timeZone;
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
    return this.charactersOf(accountId).flatMap(({ id }) => this.#sessions.of(id));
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
    this.codes.revokeAll(accountId);
    this.clearLockouts(accountId);
    for (const { id } of this.sessionsOf(accountId)) {
      if (id !== keptSessionId) this.#sessions.end(id, "Your password has been changed.");
    }
  }

  /** Forgets the wrong passwords for all of an account's names. Says if that ended a lockout. */
  clearLockouts(accountId: string): boolean {
    return this.charactersOf(accountId)
      .map(({ name }) => this.lockouts.clear(name))
      .includes(true);
  }

  /** Makes a character in the start room. */
  addCharacter(account: Account, typedName: string, role: Role, id = ulid()): Entity {
    return this.#add(account, checkAvailable(this.#world, typedName), role, id);
  }

  /** Makes a temporary character. Its name may have been used before, but its id and history are new. */
  addGuest(): Entity {
    let number = 1;
    while (this.#world.characterNamed(`Guest${number}`)) number++;
    return this.#add(this.create(undefined), `Guest${number}`, "guest", ulid());
  }

  /** Deletes a character for good, and its account if it has no other. */
  removeCharacter(id: string): void {
    const { entities, presence } = this.#world;
    const { accountId } = this.memberships.require(id);
    for (const session of this.#sessions.of(id)) {
      this.#sessions.end(session.id, "Your character has been deleted.");
    }
    const character = entities.require(id);
    this.#hooks.run("onDelete", character);
    for (const audience of presence.audiences(id)) presence.leave(id, audience);
    this.#sessions.forgetCharacter(id);
    this.#world.erase(id);
    this.#announce("character_delete", character);
    this.memberships.delete(id);
    if (this.memberships.count("account", accountId) > 0) return;
    this.records.delete(accountId);
    this.codes.revokeAll(accountId);
  }

  /**
   * Gives a character to another account, under a new id. The old id is deleted, and with it all that
   * any feature keeps for it, so the new player can read nothing of the last one's.
   */
  handOver(id: string, account: Account): Entity {
    const world = this.#world;
    const character = world.entities.require(id);
    const successor = successorOf(character, ulid());
    // No two entities can have one name or number, so it has neither until the old one is gone.
    const nameless = world.entities.put({ ...successor, name: "", aliases: [], number: -1 });
    bequeath(world, character, nameless);
    this.#hooks.run("onHandOver", character, nameless);
    const payload = { character_id: successor.id, character_name: successor.name, previous_id: id };
    world.bus.emit({ stream: CHARACTERS_STREAM, type: "character_handover", payload });
    this.removeCharacter(id);
    this.#enrol(world.entities.put(successor), account, "player", character);
    return successor;
  }

  #announce(type: "character_create" | "character_delete", { id, name }: Entity): void {
    const payload = { character_id: id, character_name: name };
    this.#world.bus.emit({ stream: CHARACTERS_STREAM, type, payload });
  }

  #characters(memberships: Membership[]): Entity[] {
    return memberships.map(({ id }) => this.#world.entities.require(id)).sort(oldestFirst);
  }

  #add(account: Account, name: string, role: Role, id: string): Entity {
    const world = this.#world;
    const roomId = world.startRoom.id;
    const character = world.create({
      id,
      kind: "character",
      name,
      ownerId: id,
      locationId: roomId,
      linkId: roomId,
    });
    this.#enrol(character, account, role);
    this.#announce("character_create", character);
    return world.entities.require(id);
  }

  #enrol(character: Entity, account: Account, role: Role, predecessor?: Entity): void {
    const { id } = character;
    this.memberships.put({ id, accountId: account.id, role });
    // A character hears its own stream even while it is away.
    this.#world.presence.join(id, characterStream(id));
    this.#hooks.run("onCreate", character, predecessor);
  }
}
