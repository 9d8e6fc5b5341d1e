import { nameOf } from "../../world/attachments/attachments.ts";
import { hasPower, isStaff } from "../../world/authority.ts";
import type { Entity } from "../../world/entity.ts";
import { showLock } from "../../world/locks/index.ts";
import type { World } from "../../world/world.ts";
import { fitted } from "./listing.ts";

/** What plugins have attached to an entity, for `examine`. Traits and rules' locks are for staff. */
export function attachmentLines(world: World, viewer: Entity, { id }: Entity): string[] {
  const { traits, restrictions, lookSections } = world;
  const seesAll = isStaff(world, viewer) || hasPower(world, viewer, "see_all");
  const lapse = (hasLapsed: boolean): string => (hasLapsed ? ", lapsed" : "");
  const lines = [
    ...restrictions.on(id).map(({ plugin, key, value: { message, lock } }) => {
      const unless = lock ? `, unless ${seesAll ? showLock(world, lock) : "a lock is passed"}` : "";
      return `Rule: no ${key}${unless} [${plugin}${lapse(restrictions.hasLapsed(plugin))}]: ${message}`;
    }),
    ...lookSections
      .on(id)
      .map(
        ({ plugin, key }) =>
          `Look section: ${key} [${plugin}${lapse(lookSections.hasLapsed(plugin))}]`,
      ),
  ];
  const own = seesAll ? traits.on(id) : [];
  const shown = fitted(own, (row) => `Trait ${nameOf(row)}: ${row.value}`);
  const rest = own.length - shown.length;
  return [...lines, ...shown, ...(rest > 0 ? [`...and ${rest} more traits.`] : [])];
}
