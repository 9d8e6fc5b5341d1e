import { Refusal } from "../../../engine/refusal.ts";
import type { Game } from "../../../game/game.ts";
import type { Entity, EntityKind } from "../../../world/entity.ts";
import type { HostContext } from "../host-context.ts";

const ID_OR_NUMBER = /^([0-9A-HJKMNP-TV-Z]{26}|#\d{1,16})$/;
export const KIND_IN_CAPABILITIES = {
  room: "location",
  exit: "location",
  thing: "object",
  character: "character",
};

export const ALL_KINDS: readonly EntityKind[] = ["room", "exit", "thing", "character"];

/** By id, or by number as in `#12`. */
export function lookUp({ world }: Game, id: string, kind?: EntityKind): Entity | undefined {
  const entity = /^#\d+$/.test(id) ? world.byNumber(Number(id.slice(1))) : world.entities.get(id);
  return !kind || entity?.kind === kind ? entity : undefined;
}

/**
 * The id that an argument means. It is no fault if the entity has gone, as can happen at any time.
 * A name, or an entity of the wrong kind, is one.
 */
export function idOf(
  game: Game,
  given: string,
  param: string,
  kinds: readonly EntityKind[],
): string {
  const entity = lookUp(game, given);
  if (!entity && !ID_OR_NUMBER.test(given)) {
    throw new Error(`${param} must be an id, or a number such as #12, not "${given.slice(0, 40)}"`);
  }
  if (entity && !kinds.includes(entity.kind)) {
    throw new Error(`${param} must be a ${kinds.join(" or ")}, not the ${entity.kind} ${given}`);
  }
  return entity?.id ?? given;
}

export function existing(game: Game, id: string, kind?: EntityKind): Entity {
  const entity = lookUp(game, id, kind);
  if (!entity) throw new Refusal(`${kind ? `No ${kind}` : "Nothing"} has that id.`);
  return entity;
}

/** An entity of a kind that the plugin has the capability for. */
export function permitted(
  { game, caller }: HostContext,
  access: "read" | "write",
  id: string,
): Entity {
  const entity = existing(game, id);
  caller.need(`world.${access}.${KIND_IN_CAPABILITIES[entity.kind]}`);
  return entity;
}
