import type { CENSUS, EntityDetails } from "../../../../plugins/api/census-functions.ts";
import type { Implementation } from "../../../../plugins/api/functions.ts";
import { MAX_ENTITIES_LISTED } from "../../../../plugins/limits.ts";
import { lastSeenOf } from "../../../features/talk/last-seen.ts";
import type { Game } from "../../../game/game.ts";
import { isStaffOnly } from "../../../world/attributes/attribute.ts";
import type { Entity } from "../../../world/entity.ts";
import { oldestFirst } from "../../../world/world.ts";
import type { HostContext } from "../host-context.ts";
import { idOf, KIND_IN_CAPABILITIES, lookUp, permitted } from "./entities.ts";

/** Going through this many rows costs about as much as one small read. */
const ROWS_PER_READ = 100;

export const census: Implementation<typeof CENSUS, HostContext> = {
  get_entity: (context, { id }) =>
    context.readWorld(
      () => lookUp(context.game, id) && detailsOf(context.game, permitted(context, "read", id)),
    ),

  list_entities(context, { kind, after = -1, owner_id, zone_id }) {
    const { game, caller } = context;
    const { world } = game;
    caller.need(`world.read.${KIND_IN_CAPABILITIES[kind]}`);
    const ownerId = owner_id && idOf(game, owner_id, "owner_id", ["character"]);
    const zoneId = zone_id && idOf(game, zone_id, "zone_id", ["room", "thing"]);
    const [index, key] = ownerId ? (["owner", ownerId] as const) : (["kind", kind] as const);
    return context.readWorld(
      () =>
        world.entities
          .where(index, key)
          .filter((entity) => entity.kind === kind && entity.number > after)
          .filter((entity) => !zoneId || world.zoneOf(entity)?.id === zoneId)
          .sort(oldestFirst)
          .slice(0, MAX_ENTITIES_LISTED)
          .map((entity) => detailsOf(game, entity)),
      world.entities.count(index, key) / ROWS_PER_READ,
    );
  },

  list_attributes(context, { id, prefix = "", after = "" }) {
    const { attributes } = context.game.world;
    const [start, last] = [prefix.toUpperCase(), after.toUpperCase()];
    const entity = lookUp(context.game, id);
    const holders = entity ? attributes.lineage(entity) : [];
    return context.readWorld(
      () =>
        attributes
          .all(permitted(context, "read", id), (name) => name.startsWith(start) && name > last)
          .filter((attribute) => !isStaffOnly(attribute))
          .slice(0, MAX_ENTITIES_LISTED)
          .map(({ name }) => name),
      holders.reduce((sum, holder) => sum + attributes.rows.of(holder.id).size, 0) / ROWS_PER_READ,
    );
  },
};

function detailsOf(game: Game, entity: Entity): EntityDetails {
  const { world } = game;
  const { id, number, name, kind } = entity;
  const isCharacter = kind === "character";
  return {
    id,
    number,
    name,
    kind,
    owner_id: entity.ownerId,
    location_id: entity.locationId,
    zone_id: world.zoneOf(entity)?.id,
    parent_id: world.entities.get(entity.parentId ?? "")?.id,
    flags: entity.flags.filter((flag) => !world.flags.get(flag)?.secret),
    created: entity.createdMs,
    role: isCharacter ? game.accounts.roleOf(id) : undefined,
    connected: isCharacter && world.isConnected(id),
    last_seen: isCharacter ? lastSeenOf(game, id) : undefined,
  };
}
