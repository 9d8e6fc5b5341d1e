import { ulid } from "ulid";
import type { Game } from "../game/game.ts";
import type { Table, TableSpec } from "../engine/table.ts";
import type { Entity, EntityKind } from "./entity.ts";
import { nameKey } from "./names.ts";

type Index = "number" | "location" | "owner" | "link" | "characterName";

const ENTITIES: TableSpec<Entity, Index> = {
  kind: "entity",
  indexes: {
    number: (entity) => entity.number,
    location: (entity) => entity.locationId && `${entity.locationId} ${entity.kind}`,
    owner: (entity) => entity.ownerId,
    link: (entity) => entity.linkId,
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

export type NewEntity = Pick<Entity, "kind" | "name" | "ownerId"> &
  Partial<Omit<Entity, "number" | "createdMs">>;

/** Rooms, exits, things and characters. It keeps the records; the files beside it keep the rules. */
export class World {
  readonly entities: Table<Entity, Index>;
  readonly #record: Table<WorldRecord>;

  constructor(game: Game) {
    this.entities = game.table(ENTITIES);
    this.#record = game.table(WORLD);
  }

  get startRoom(): Entity {
    return this.entities.require(this.#record.require("world").startRoomId);
  }

  /** The first entity ever made is `#0`, the start room. */
  create(fields: NewEntity): Entity {
    const id = fields.id ?? ulid();
    const record = this.#record.get("world") ?? { id: "world", nextNumber: 0, startRoomId: id };
    this.#record.put({ ...record, nextNumber: record.nextNumber + 1 });
    return this.entities.put({
      id,
      number: record.nextNumber,
      aliases: [],
      attributes: {},
      flags: [],
      createdMs: Date.now(),
      ...fields,
    });
  }

  byNumber(number: number): Entity | undefined {
    return this.entities.where("number", number)[0];
  }

  characterNamed(name: string): Entity | undefined {
    return this.entities.where("characterName", nameKey(name))[0];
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

  homeOf(entity: Entity): Entity {
    return this.entities.get(entity.linkId ?? "") ?? this.startRoom;
  }

  /** What directly holds an entity. For a character that is always a room. */
  locationOf(entity: Entity): Entity {
    return entity.locationId ? this.entities.require(entity.locationId) : entity;
  }
}

export function oldestFirst(a: Entity, b: Entity): number {
  return a.number - b.number;
}
