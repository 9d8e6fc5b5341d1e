import { EVERYONE } from "../../protocol/streams.ts";
import type { Presence } from "../engine/events/presence.ts";
import type { Table } from "../engine/table.ts";
import type { Entity } from "./entity.ts";
import { plainKey } from "./name-matcher.ts";

/** Finds connected characters by part of a name, at a cost that does not depend on how many there are. */
export class ConnectedNames {
  readonly #entities: Table<Entity, string>;
  readonly #presence: Presence;
  readonly #idsByPrefix = new Map<string, Set<string>>();
  /** The name that each connected character is filed under. */
  readonly #filed = new Map<string, string>();

  constructor(entities: Table<Entity, string>, presence: Presence) {
    this.#entities = entities;
    this.#presence = presence;
    for (const id of presence.listeners(EVERYONE)) this.#refile(id);
    presence.observe((id, audience) => {
      if (audience === EVERYONE) this.#refile(id);
    });
    entities.observe((before, after) => {
      const entity = after ?? before;
      if (entity?.kind === "character") this.#refile(entity.id);
    });
  }

  /** Those whose name, or a later word of it, starts with `typed`. */
  matching(typed: string): Entity[] {
    const ids = this.#idsByPrefix.get(plainKey(typed)) ?? [];
    return Array.from(ids, (id) => this.#entities.require(id));
  }

  #refile(id: string): void {
    const isConnected = this.#presence.isListening(id, EVERYONE);
    const name = (isConnected && this.#entities.get(id)?.name) || "";
    const filed = this.#filed.get(id) ?? "";
    if (name === filed) return;
    for (const prefix of prefixesOf(filed)) {
      const ids = this.#idsByPrefix.get(prefix);
      ids?.delete(id);
      if (ids?.size === 0) this.#idsByPrefix.delete(prefix);
    }
    for (const prefix of prefixesOf(name)) {
      this.#idsByPrefix.set(prefix, (this.#idsByPrefix.get(prefix) ?? new Set()).add(id));
    }
    if (name) this.#filed.set(id, name);
    else this.#filed.delete(id);
  }
}

function prefixesOf(name: string): string[] {
  const words = plainKey(name).split(" ");
  return words
    .map((_, first) => words.slice(first).join(" "))
    .flatMap((tail) => Array.from({ length: tail.length }, (_, last) => tail.slice(0, last + 1)));
}
