import type { Game } from "../game.ts";
import type { Entity } from "../../world/entity.ts";
import { nameKey } from "../../world/names.ts";
import type { Sessions } from "./sessions.ts";

/** Finds connected characters by part of a name, at a cost that does not depend on how many there are. */
export class ConnectedNames {
  readonly #game: Game;
  readonly #sessions: Sessions;
  readonly #idsByPrefix = new Map<string, Set<string>>();
  /** The name that each connected character is filed under. */
  readonly #filed = new Map<string, string>();

  constructor(game: Game, sessions: Sessions) {
    this.#game = game;
    this.#sessions = sessions;
    for (const { characterId } of sessions.records.all()) this.#refile(characterId);
    sessions.records.observe((before, after) => {
      const session = after ?? before;
      if (session) this.#refile(session.characterId);
    });
    game.world.entities.observe((before, after) => {
      const entity = after ?? before;
      if (entity?.kind === "character") this.#refile(entity.id);
    });
  }

  /** Those whose name, or a later word of it, starts with `typed`. */
  matching(typed: string): Entity[] {
    const ids = this.#idsByPrefix.get(nameKey(typed)) ?? [];
    return Array.from(ids, (id) => this.#game.world.entities.require(id));
  }

  #refile(id: string): void {
    const isConnected = this.#sessions.records.count("character", id) > 0;
    const name = (isConnected && this.#game.world.entities.get(id)?.name) || "";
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
  const words = nameKey(name).split(" ");
  return words
    .map((_, first) => words.slice(first).join(" "))
    .flatMap((tail) => Array.from({ length: tail.length }, (_, last) => tail.slice(0, last + 1)));
}
