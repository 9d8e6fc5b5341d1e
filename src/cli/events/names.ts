import { isValid } from "ulid";
import type { Archive } from "../../core/store/archive.ts";
import type { Entity } from "../../core/world/entity.ts";
import { nameKey } from "../../core/world/names.ts";
import { ExplainedError } from "../../platform/errors.ts";
import { PLUGIN_NAME } from "../../plugins/files/manifest.ts";
import { canonicalStream } from "../../protocol/streams.ts";

const OF_AN_ENTITY = /^(location|character):([^*]+)$/;

/** Semaphore the log's ids into what people type, and back. */
export class Names {
  readonly #byId: Map<string, Entity>;

  constructor(entities: readonly Entity[]) {
    this.#byId = new Map(entities.map((entity) => [entity.id, entity]));
  }

  static async read(archive: Archive): Promise<Names> {
    return new Names(await archive.readRecords<Entity>("entity"));
  }

  /** Anything that is not a character may be the name of a plugin, present or past. */
  findActor(typed: string): string {
    const id = this.#find(typed);
    if (id || PLUGIN_NAME.test(typed)) return id ?? typed;
    throw unknown("--actor", typed);
  }

  findStream(typed: string): string {
    const [, kind, name] = OF_AN_ENTITY.exec(canonicalStream(typed)) ?? [];
    if (!name) return typed.includes(":") || typed.includes("*") ? typed : `${typed}:**`;
    const id = this.#find(name);
    if (!id) throw unknown("--stream", name);
    return `${kind}:${id}`;
  }

  showActor(id: string): string | undefined {
    return this.#byId.get(id)?.name;
  }

  showStream(stream: string): string {
    const [, kind, id = ""] = OF_AN_ENTITY.exec(stream) ?? [];
    const entity = this.#byId.get(id);
    if (!entity) return stream;
    return `${kind}:${entity.kind === "character" ? entity.name : `#${entity.number}`}`;
  }

  #find(typed: string): string | undefined {
    const key = nameKey(typed);
    for (const { id, number, kind, name } of this.#byId.values()) {
      if (typed === `#${number}` || (kind === "character" && nameKey(name) === key)) return id;
    }
    return isValid(typed) ? typed.toUpperCase() : undefined;
  }
}

function unknown(flag: string, typed: string): ExplainedError {
  return new ExplainedError(
    `${flag}: nothing is called "${typed}"`,
    "Give a character's full name, a number such as #12, or the id of something deleted.",
  );
}
