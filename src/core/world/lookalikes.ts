import type { Table } from "../engine/table.ts";
import type { Entity } from "./entity.ts";
import { outlineOf } from "./name-outline.ts";

/** Finds characters by how their names look. It follows every change to the entities. */
export class Lookalikes {
  readonly #idsByOutline = new Map<string, string>();

  constructor(entities: Table<Entity, string>) {
    for (const entity of entities.all()) this.#replace(undefined, entity);
    entities.observe((before, after) => this.#replace(before, after));
  }

  /** The id of the character whose name could be taken for this one. */
  find(name: string): string | undefined {
    return this.#idsByOutline.get(outlineOf(name));
  }

  #replace(before: Entity | undefined, after: Entity | undefined): void {
    if (before?.name === after?.name) return;
    if (before?.kind === "character") this.#idsByOutline.delete(outlineOf(before.name));
    if (after?.kind === "character") this.#idsByOutline.set(outlineOf(after.name), after.id);
  }
}
