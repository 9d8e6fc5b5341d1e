import { ulid } from "ulid";
import type { CoreSettings } from "../../platform/settings/index.ts";
import type { Block } from "../../protocol/blocks.ts";
import { EVERYONE } from "../../protocol/streams.ts";
import type { Engine } from "../engine/engine.ts";
import type { EventBus } from "../engine/events/bus.ts";
import type { Presence } from "../engine/events/presence.ts";
import type { Table, TableSpec } from "../engine/table.ts";
import { Attachments } from "./attachments/attachments.ts";
import { LOOK_SECTIONS, RESTRICTIONS, type Restriction, TRAITS } from "./attachments/kinds.ts";
import { Attributes } from "./attributes/attributes.ts";
import { ConnectedNames } from "./connected-names.ts";
import type { Entity, EntityKind } from "./entity.ts";
import { FLAGS, type Flag } from "./flags.ts";
import { Lookalikes } from "./lookalikes.ts";
import { nameKey } from "./names.ts";
import { POWERS, type Power } from "./powers.ts";
import { Registry } from "./registry.ts";
import { type CustomRole, isAtLeast, type Role } from "./roles.ts";
import type { Rules } from "./rules.ts";

type Index =
  | "number"
  | "kind"
  | "leader"
  | "location"
  | "owner"
  | "link"
  | "parent"
  | "zone"
  | "characterName"
  | "characterAlias";

const ENTITIES: TableSpec<Entity, Index> = {
  kind: "entity",
  indexes: {
    number: (entity) => entity.number,
    location: (entity) => entity.locationId && `${entity.locationId} ${entity.kind}`,
    kind: (entity) => entity.kind,
    leader: (entity) => entity.leaderId,
    owner: (entity) => entity.ownerId,
    link: (entity) => entity.linkId,
    parent: (entity) => entity.parentId,
    zone: (entity) => entity.zoneId,
    characterAlias: ({ kind, aliases: [alias] }) =>
      kind === "character" && alias ? nameKey(alias) : undefined,
    characterName: (entity) => (entity.kind === "character" ? nameKey(entity.name) : undefined),
  },
};

interface WorldRecord {
  readonly id: "world";
  readonly nextNumber: number;
  /** Where new characters begin. */
  readonly startRoomId: string;
}

const WORLD: TableSpec<WorldRecord> = { kind: "world" };

/** The quota that a wizard has set for a character. */
interface Quota {
  readonly id: string;
  readonly limit: number;
}

const QUOTAS: TableSpec<Quota> = { kind: "quota" };

/** By character: the lowest number that its `#last` may mean. */
interface LastMark {
  readonly id: string;
  readonly fromNumber: number;
}

const LAST_MARKS: TableSpec<LastMark> = { kind: "last_mark" };

/** The flags that the game has added. */
export const OWN_FLAGS: TableSpec<Flag> = { kind: "flag" };

/** The powers that plugins have declared. They stay when a plugin goes, so that roles keep them. */
export const PLUGIN_POWERS: TableSpec<Power> = { kind: "plugin_power" };

const CUSTOM_ROLES: TableSpec<CustomRole> = { kind: "custom_role" };

/** What the world needs from the people behind its characters. */
export interface Players {
  roleOf(characterId: string): Role;
  /** Why the character's words may not reach others now, if they may not. */
  silenceOf(characterId: string): string | undefined;
  /** Shows something to whoever is playing the character. It is not kept in history. */
  show(characterId: string, blocks: Block[]): void;
}

type WorldSettings = Pick<CoreSettings, "player_quota" | "builder_quota">;

export type NewEntity = Pick<Entity, "kind" | "name" | "ownerId"> & Partial<Entity>;

/** Rooms, exits, things and characters. It keeps the records; the files beside it keep the rules. */
export class World {
  readonly entities: Table<Entity, Index>;
  readonly attributes: Attributes;
  readonly traits: Attachments<string>;
  readonly restrictions: Attachments<Restriction>;
  readonly lookSections: Attachments<string>;
  readonly flags: Registry<Flag>;
  readonly powers: Registry<Power>;
  readonly customRoles: Table<CustomRole>;
  readonly quotas: Table<Quota>;
  readonly lookalikes: Lookalikes;
  readonly connectedNames: ConnectedNames;
  readonly bus: EventBus;
  readonly presence: Presence;
  readonly players: Players;
  readonly rules: Rules;
  readonly settings: WorldSettings;
  readonly #record: Table<WorldRecord>;
  readonly #lastMarks: Table<LastMark>;

  constructor(engine: Engine, players: Players, rules: Rules, settings: WorldSettings) {
    this.entities = engine.table(ENTITIES);
    this.attributes = new Attributes(engine, this.entities);
    this.traits = new Attachments(engine, TRAITS);
    this.restrictions = new Attachments(engine, RESTRICTIONS);
    this.lookSections = new Attachments(engine, LOOK_SECTIONS);
    this.flags = new Registry("flag", FLAGS, engine.table(OWN_FLAGS));
    this.powers = new Registry<Power>("power", POWERS, engine.table(PLUGIN_POWERS));
    this.customRoles = engine.table(CUSTOM_ROLES);
    this.quotas = engine.table(QUOTAS);
    this.lookalikes = new Lookalikes(this.entities);
    this.connectedNames = new ConnectedNames(this.entities, engine.presence);
    this.bus = engine.bus;
    this.presence = engine.presence;
    this.players = players;
    this.rules = rules;
    this.settings = settings;
    this.#record = engine.table(WORLD);
    this.#lastMarks = engine.table(LAST_MARKS);
  }

  get startRoom(): Entity {
    return this.entities.require(this.#record.require("world").startRoomId);
  }

  setStartRoom({ id }: Entity): void {
    this.#record.update("world", { startRoomId: id });
  }

  /**
   * The first entity ever made is the start room. A given `number` must be free: one from
   * `reserveNumber`, or the one that the entity had on another server.
   */
  create(fields: NewEntity): Entity {
    const id = fields.id ?? ulid();
    const record = this.#record.get("world") ?? { id: "world", nextNumber: 0, startRoomId: id };
    const number = fields.number ?? record.nextNumber;
    if (this.byNumber(number)) throw new Error(`The number #${number} is taken.`);
    this.#record.put({ ...record, nextNumber: Math.max(record.nextNumber, number + 1) });
    const defaults = { aliases: [], flags: [], createdMs: Date.now() };
    return this.entities.put({ ...defaults, ...fields, id, number });
  }

  /** Gives a number that no entity will get unless `create` is asked for it. */
  reserveNumber(): number {
    const { nextNumber } = this.#record.require("world");
    this.#record.update("world", { nextNumber: nextNumber + 1 });
    return nextNumber;
  }

  /** Removes an entity, if it is still there, and all that is stored about it. */
  erase(id: string): void {
    this.entities.delete(id);
    this.attributes.rows.clear(id);
    this.#lastMarks.delete(id);
    for (const attached of [this.traits, this.restrictions, this.lookSections]) attached.clear(id);
  }

  byNumber(number: number): Entity | undefined {
    return this.entities.where("number", number)[0];
  }

  characterNamed(name: string): Entity | undefined {
    return this.entities.where("characterName", nameKey(name))[0];
  }

  characterAliased(alias: string): Entity | undefined {
    return this.entities.where("characterAlias", nameKey(alias))[0];
  }

  /** What a character made last, of all that it still owns and has made since `clearNewest`. */
  newestOf(ownerId: string): Entity | undefined {
    const fromNumber = this.#lastMarks.get(ownerId)?.fromNumber ?? 0;
    const owned = this.entities
      .where("owner", ownerId)
      .filter(({ id, number }) => id !== ownerId && number >= fromNumber);
    return owned.length > 0 ? owned.reduce((a, b) => (a.number > b.number ? a : b)) : undefined;
  }

  clearNewest(ownerId: string): void {
    this.#lastMarks.put({ id: ownerId, fromNumber: this.#record.require("world").nextNumber });
  }

  ownerOf(entity: Entity): Entity {
    return entity.ownerId === entity.id ? entity : this.entities.require(entity.ownerId);
  }

  /** An exit with no zone of its own is in its room's, if the two have the same owner. */
  zoneOf(entity: Entity): Entity | undefined {
    if (entity.zoneId) return this.entities.get(entity.zoneId);
    const room = entity.kind === "exit" ? this.entities.get(entity.locationId ?? "") : undefined;
    return room?.ownerId === entity.ownerId ? this.zoneOf(room) : undefined;
  }

  isConnected(characterId: string): boolean {
    return this.presence.isListening(characterId, EVERYONE);
  }

  connectedCharacters(): Entity[] {
    return this.presence.listeners(EVERYONE).map((id) => this.entities.require(id));
  }

  /** A character has a role of its own, and anything else has its owner's. */
  roleOf({ ownerId }: Entity): Role {
    return this.players.roleOf(ownerId);
  }

  /** Whether an entity has this role or a higher one. */
  hasRole(entity: Entity, role: Role): boolean {
    return isAtLeast(this.roleOf(entity), role);
  }

  /** Oldest first. The characters include those who are not connected. */
  contents(holderId: string, kind: EntityKind): Entity[] {
    return this.entities.where("location", `${holderId} ${kind}`).sort(oldestFirst);
  }

  countContents(holderId: string, kind: EntityKind): number {
    return this.entities.count("location", `${holderId} ${kind}`);
  }

  /** The entity, then what holds it, and so on out to a room. */
  outwardFrom(entity: Entity): Entity[] {
    return entity.locationId ? [entity, ...this.outwardFrom(this.locationOf(entity))] : [entity];
  }

  /** The room that an entity is in, however deeply. A room is in itself. */
  roomOf(entity: Entity): Entity {
    return entity.locationId ? this.roomOf(this.locationOf(entity)) : entity;
  }

  /** Whether characters can be in it: a room, or a thing that can be entered or has someone inside. */
  isPlace({ id, kind, flags }: Entity): boolean {
    if (kind !== "thing") return kind === "room";
    return flags.includes("enter_ok") || this.countContents(id, "character") > 0;
  }

  /** The nearest place that holds an entity, where it is seen and heard. A room is in itself. */
  placeAround(entity: Entity): Entity {
    const holder = this.locationOf(entity);
    return this.isPlace(holder) ? holder : this.placeAround(holder);
  }

  homeOf(entity: Entity): Entity {
    return this.entities.get(entity.linkId ?? "") ?? this.startRoom;
  }

  /** What directly holds an entity. For a character that is always a place. */
  locationOf(entity: Entity): Entity {
    return entity.locationId ? this.entities.require(entity.locationId) : entity;
  }
}

export function oldestFirst(a: Entity, b: Entity): number {
  return a.number - b.number;
}
