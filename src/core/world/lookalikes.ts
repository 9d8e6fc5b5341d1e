import type { Table } from "../engine/table.ts";
import type { Entity } from "./entity.ts";
import { shownKey } from "./name-matcher.ts";
import { outlineOf } from "./name-outline.ts";

/** Finds characters by how their names look. It follows every change to the entities. */
export class Lookalikes {
  readonly #entities: Table<Entity, string>;
  readonly #idsByOutline = new Map<string, string>();
  readonly #idsByShownName = new Map<string, Set<string>>();

  constructor(entities: Table<Entity, string>) {
    this.#entities = entities;
    for (const entity of entities.all()) this.#replace(undefined, entity);
    entities.observe((before, after) => this.#replace(before, after));
  }

  /** The id of the character whose name could be taken for this one. */
  find(name: string): string | undefined {
    const outline = outlineOf(name);
    const found = this.#entities.get(this.#idsByOutline.get(outline) ?? "");
    // An overlay may have renamed it, which no observer is told.
    return found && outlineOf(found.name) === outline ? found.id : undefined;
  }

  /** The ids of the characters whose names an ASCII client shows just as it would show this one. */
  shownAs(name: string): string[] {
    return [...(this.#idsByShownName.get(shownKey(name)) ?? [])];
  }

  #replace(before: Entity | undefined, after: Entity | undefined): void {
    if (before?.name === after?.name) return;
    if (before?.kind === "character") {
      this.#idsByOutline.delete(outlineOf(before.name));
      const key = shownKey(before.name);
      const ids = this.#idsByShownName.get(key);
      ids?.delete(before.id);
      if (ids?.size === 0) this.#idsByShownName.delete(key);
    }
    if (after?.kind === "character") {
      this.#idsByOutline.set(outlineOf(after.name), after.id);
      const key = shownKey(after.name);
      this.#idsByShownName.set(key, (this.#idsByShownName.get(key) ?? new Set()).add(after.id));
    }
  }
}
