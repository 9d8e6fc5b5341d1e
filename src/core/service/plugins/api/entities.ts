import { Refusal } from "../../../engine/refusal.ts";
import type { Game } from "../../../game/game.ts";
import type { Entity, EntityKind } from "../../../world/entity.ts";
import type { HostContext } from "../host-context.ts";

const KIND_IN_CAPABILITIES = {
  room: "location",
  exit: "location",
  thing: "object",
  character: "character",
};

/** By id, or by number as in `#12`. */
export function lookUp({ world }: Game, id: string, kind?: EntityKind): Entity | undefined {
  const entity = /^#\d+$/.test(id) ? world.byNumber(Number(id.slice(1))) : world.entities.get(id);
  return !kind || entity?.kind === kind ? entity : undefined;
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
