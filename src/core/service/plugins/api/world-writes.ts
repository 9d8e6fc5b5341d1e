import { ulid } from "ulid";
import type { Implementation, WORLD_WRITES } from "../../../../plugins/api/functions.ts";
import { MAX_ENTITIES_MADE } from "../../../../plugins/limits.ts";
import { Refusal } from "../../../engine/refusal.ts";
import type { TableSpec } from "../../../engine/table.ts";
import { move } from "../../../world/actions/move.ts";
import { attributeName, isStaffOnly } from "../../../world/attributes/attribute.ts";
import { setAttribute } from "../../../world/attributes/editing.ts";
import { destroy } from "../../../world/destruction.ts";
import { parseNames, rename } from "../../../world/editing.ts";
import type { Entity } from "../../../world/entity.ts";
import { emitCreated } from "../../../world/object-events.ts";
import { checkSpace, checkSpaceForExit } from "../../../world/space.ts";
import type { HostContext } from "../host-context.ts";
import { existing, permitted } from "./entities.ts";

/** Which plugin made an entity, by the entity's id. */
export const MADE: TableSpec<{ id: string; plugin: string }, "plugin"> = {
  kind: "plugin_entity",
  indexes: { plugin: (row) => row.plugin },
};

export const worldWrites: Implementation<typeof WORLD_WRITES, HostContext> = {
  set_attribute: (context, { id, name, value = "" }) =>
    change(context, id, value, (entity) => {
      const { world } = context.game;
      const before = world.attributes.rows.of(entity.id).get(attributeName(name));
      if (before && isStaffOnly(before)) throw new Refusal("That attribute is only for staff.");
      setAttribute(world, entity, name, value);
    }),

  rename: (context, { id, name }) =>
    change(context, id, name, (entity) =>
      rename(context.game.world, entity, name, context.cause.depth),
    ),

  move: (context, { id, to_id }) =>
    change(context, id, to_id, (entity) => {
      move(context.game.world, entity, existing(context.game, to_id), context.cause);
    }),

  destroy: (context, { id }) =>
    change(context, id, id, (entity) => {
      destroy(context.game.world, entity, context.cause);
      context.game.table(MADE).delete(entity.id);
    }),

  create_room: (context, { name }) => create(context, name, () => ({ kind: "room" })),

  create_exit: (context, { name, from_id, to_id }) =>
    create(context, name, () => {
      const from = existing(context.game, from_id, "room");
      checkSpaceForExit(context.game.world, from);
      return {
        kind: "exit",
        locationId: from.id,
        linkId: existing(context.game, to_id, "room").id,
      };
    }),

  create_thing: (context, { name, holder_id }) =>
    create(context, name, () => {
      const { game } = context;
      const holder = existing(game, holder_id);
      checkSpace(game.world, holder);
      return { kind: "thing", locationId: holder.id, linkId: game.world.roomOf(holder).id };
    }),
};

function change(
  context: HostContext,
  id: string,
  text: string,
  write: (entity: Entity) => void,
): true {
  context.changeWorld(text.length + 1, () => write(permitted(context, "write", id)));
  return true;
}

/** The id and number are chosen once, since the plugin may use both before the entity is made for good. */
function create(
  context: HostContext,
  name: string,
  place: () => Pick<Entity, "kind" | "locationId" | "linkId">,
): string {
  const { world } = context.game;
  const id = ulid();
  // A creation that is declined gives its number back.
  context.game.transact(() => {
    const number = world.reserveNumber();
    context.changeWorld(name.length, () => {
      noteMade(context, id);
      const { ownerId } = world.startRoom;
      const entity = world.create({ id, number, ownerId, ...parseNames(name), ...place() });
      if (entity.kind === "thing") emitCreated(world, entity, context.cause);
    });
  });
  return id;
}

function noteMade({ game, caller: { plugin } }: HostContext, id: string): void {
  const made = game.table(MADE);
  if (made.count("plugin", plugin) >= MAX_ENTITIES_MADE) {
    const gone = made.where("plugin", plugin).find((row) => !game.world.entities.get(row.id));
    if (!gone) throw new Refusal(`A plugin can have ${MAX_ENTITIES_MADE} rooms, exits and things.`);
    made.delete(gone.id);
  }
  made.put({ id, plugin });
}
