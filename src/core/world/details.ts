// A detail is a part of something that can be looked at, such as a room's fireplace. It is the
// attribute DETAIL`FIREPLACE, so it is inherited, copied and edited like any other.
import { type Attribute, attributeName, isStaffOnly } from "./attributes/attribute.ts";
import type { Entity } from "./entity.ts";
import type { World } from "./world.ts";

const PREFIX = "DETAIL`";
const MAX_DETAILS_SHOWN = 100;

export interface Detail extends Attribute {
  /** As in `oak table`. */
  readonly title: string;
}

export function detailAttribute(title: string): string {
  return attributeName(PREFIX + title.trim().replace(/\s+/g, "_"));
}

export function detailsOf(world: World, entity: Entity): Detail[] {
  return world.attributes
    .all(entity, (name) => name.startsWith(PREFIX))
    .filter((attribute) => !isStaffOnly(attribute))
    .slice(0, MAX_DETAILS_SHOWN)
    .map((attribute) => ({
      ...attribute,
      title: attribute.name.slice(PREFIX.length).replaceAll("_", " ").toLowerCase(),
    }));
}
