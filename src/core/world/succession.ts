import type { Attachments } from "./attachments/attachments.ts";
import type { Entity } from "./entity.ts";
import { FLAGS } from "./flags.ts";
import type { World } from "./world.ts";

/** Attributes in which a player speaks for themselves. */
const PLAYERS_OWN = ["DOING", "AWAY", "IDLE"];

/**
 * A character as a new player gets it. Locks, powers, custom roles and the server's flags were given
 * to the last player or chosen by them, so they are left out.
 */
export function successorOf(character: Entity, id: string): Entity {
  const {
    number,
    kind,
    name,
    aliases,
    locationId,
    linkId,
    parentId,
    zoneId,
    unapproved,
    createdMs,
  } = character;
  const flags = character.flags.filter((flag) => FLAGS.every((builtIn) => builtIn.id !== flag));
  return {
    id,
    ownerId: id,
    number,
    kind,
    name,
    aliases,
    locationId,
    linkId,
    parentId,
    zoneId,
    flags,
    unapproved,
    createdMs,
  };
}

/** Passes on a character's attributes, what plugins have attached to it, and all that it owns and carries. */
export function bequeath(world: World, { id }: Entity, successor: Entity): void {
  const { entities, attributes, quotas } = world;
  for (const [name, row] of attributes.rows.of(id)) {
    if (!PLAYERS_OWN.includes(name)) attributes.rows.set(successor.id, name, row);
  }
  const move = <T>(attached: Attachments<T>): void => {
    for (const row of attached.on(id)) {
      attached.set(row, undefined);
      attached.set({ ...row, entityId: successor.id }, row.value);
    }
  };
  move(world.traits);
  move(world.restrictions);
  move(world.lookSections);
  for (const owned of entities.where("owner", id)) {
    if (owned.id !== id) entities.update(owned.id, { ownerId: successor.id, powers: undefined });
  }
  for (const thing of world.contents(id, "thing"))
    entities.update(thing.id, { locationId: successor.id });
  for (const child of entities.where("parent", id))
    entities.update(child.id, { parentId: successor.id });
  const quota = quotas.get(id);
  if (quota) quotas.put({ ...quota, id: successor.id });
}
