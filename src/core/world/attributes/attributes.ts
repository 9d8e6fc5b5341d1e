import type { Engine } from "../../engine/engine.ts";
import type { GroupedTable, GroupedTableSpec } from "../../engine/grouped-table.ts";
import type { Table } from "../../engine/table.ts";
import type { Entity } from "../entity.ts";
import { type Attribute, type AttributeRow, isFlagged, isStaffOnly } from "./attribute.ts";

export const MAX_ANCESTORS = 10;

const ATTRIBUTES: GroupedTableSpec<AttributeRow> = {
  kind: "attribute",
  sizeOf: (name, { value }) => Buffer.byteLength(name) + Buffer.byteLength(value),
};

/** Reads attributes, through parents. Who may see one is for the caller to check. */
export class Attributes {
  /** By entity and name. Write through `editing.ts`, which keeps the limits. */
  readonly rows: GroupedTable<AttributeRow>;
  readonly #entities: Table<Entity, string>;

  constructor(engine: Engine, entities: Table<Entity, string>) {
    this.rows = engine.groupedTable(ATTRIBUTES);
    this.#entities = entities;
  }

  /** The entity's own, or else the nearest ancestor's. The name is in upper case. */
  get(entity: Entity, name: string): Attribute | undefined {
    for (const holder of this.lineage(entity)) {
      const row = this.rows.of(holder.id).get(name);
      if (!row) continue;
      return holder !== entity && isFlagged(row, "no_inherit")
        ? undefined
        : { ...row, name, holder };
    }
    return undefined;
  }

  /** Like `get`, for what anyone will be shown: it leaves out what is only for staff. */
  shown(entity: Entity, name: string): Attribute | undefined {
    const attribute = this.get(entity, name);
    return attribute && !isStaffOnly(attribute) ? attribute : undefined;
  }

  /** The value that anyone will be shown, or "". */
  text(entity: Entity, name: string): string {
    return this.shown(entity, name)?.value ?? "";
  }

  /** In order of name. */
  own(entity: Entity, fits: (name: string) => boolean = () => true): Attribute[] {
    return this.#named(entity, this.rows.of(entity.id).keys(), fits);
  }

  /** Its own and those that it inherits, in order of name. */
  all(entity: Entity, fits: (name: string) => boolean = () => true): Attribute[] {
    const names = this.lineage(entity).flatMap(({ id }) => [...this.rows.of(id).keys()]);
    return this.#named(entity, new Set(names), fits);
  }

  /** The entity, its parent, and so on. A parent that has been destroyed ends it. */
  lineage(entity: Entity): Entity[] {
    const lineage = [entity];
    for (let child = entity; child.parentId && lineage.length <= MAX_ANCESTORS; ) {
      const parent = this.#entities.get(child.parentId);
      if (!parent) break;
      lineage.push(parent);
      child = parent;
    }
    return lineage;
  }

  #named(entity: Entity, names: Iterable<string>, fits: (name: string) => boolean): Attribute[] {
    return [...names]
      .filter(fits)
      .sort()
      .flatMap((name) => this.get(entity, name) ?? []);
  }
}
