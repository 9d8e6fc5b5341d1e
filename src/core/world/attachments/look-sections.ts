import { expandCodes } from "../../../protocol/markup.ts";
import type { LookSection } from "../../../protocol/views.ts";
import type { Entity } from "../entity.ts";
import type { World } from "../world.ts";
import { nameOf } from "./attachments.ts";

/** What plugins add to `look`. A room has its zone's too, unless it has its own of the same name. */
export function lookSectionsOf(world: World, entity: Entity): LookSection[] {
  const zone = entity.kind === "room" ? world.zoneOf(entity) : undefined;
  const rows = [zone ?? [], entity].flat().flatMap(({ id }) => world.lookSections.inForceOn(id));
  return [...new Map(rows.map((row) => [nameOf(row), row.value]))]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .filter(([, typed]) => typed !== "")
    .map(([name, typed]) => ({ name, text: expandCodes(typed) }));
}
