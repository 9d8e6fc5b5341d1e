import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import { type Context, defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import { type Invitation, isWelcome, isWizard, owns } from "../../world/authority.ts";
import { actorOf, type Entity, labelOf } from "../../world/entity.ts";
import { chooseByName } from "../../world/match.ts";
import { emitCreated } from "../../world/object-events.ts";
import { checkQuota } from "../../world/quota.ts";
import { checkSpace, checkSpaceForExit } from "../../world/space.ts";

const KEPT_PER_CHARACTER = 50;

/** What was destroyed, out of the world and kept whole, with its attributes left in their rows. */
interface Remains {
  readonly id: string;
  readonly entity: Entity;
  /** The exits that went with a room. */
  readonly exits: readonly Entity[];
  readonly destroyerId: string;
  /** It counts up for each destroyer. */
  readonly order: number;
}

const REMAINS: TableSpec<Remains, "destroyer" | "number"> = {
  kind: "remains",
  indexes: { destroyer: (row) => row.destroyerId, number: (row) => row.entity.number },
};

const undestroy = defineCommand({
  name: "@undestroy",
  aliases: ["@unrecycle"],
  role: "player",
  help: {
    topic: "Building",
    usage: ["@undestroy", "@undestroy <name or number>"],
    summary: `List the last ${KEPT_PER_CHARACTER} things that you destroyed, or bring one back.`,
    details:
      "By its number, you may also bring back what a fellow builder destroyed of yours, and a wizard anything.",
    example: "@undestroy Box",
  },
  run(context) {
    const { game, executor, args, reply } = context;
    const own = destroyedBy(game, executor).map(({ entity }) => entity);
    if (args === "") {
      if (own.length === 0) return reply("You have destroyed nothing that could come back.");
      return reply(["You can bring back:", ...own.map(labelOf)].join("\n"));
    }
    const remains = game.table(REMAINS);
    const [numbered] = /^#\d+$/.test(args) ? remains.where("number", Number(args.slice(1))) : [];
    const entity =
      numbered && mayUndo(context, numbered) ? numbered.entity : chooseByName(own, args);
    if (!entity) throw new Refusal('That cannot be brought back. "@undestroy" lists what can.');

    const { exits } = remains.require(entity.id);
    remains.delete(entity.id);
    restore(context, entity);
    for (const exit of exits) restoreWithRoom(context, exit);
  },
});

export const undestroying: Feature = {
  commands: [undestroy],
  onDelete(game, character) {
    for (const remains of destroyedBy(game, character)) discard(game, remains);
  },
};

export function keepRemains(game: Game, destroyer: Entity, entity: Entity, exits: Entity[]): void {
  const earlier = destroyedBy(game, destroyer);
  const order = (earlier[0]?.order ?? 0) + 1;
  game.table(REMAINS).put({ id: entity.id, entity, exits, destroyerId: destroyer.id, order });
  for (const remains of earlier.slice(KEPT_PER_CHARACTER - 1)) discard(game, remains);
}

function discard(game: Game, { id, entity, exits }: Remains): void {
  game.table(REMAINS).delete(id);
  for (const gone of [entity, ...exits]) game.world.erase(gone.id);
}

/** An owner may undo a fellow builder, and not a wizard. */
function mayUndo({ world, executor }: Context, { entity, destroyerId }: Remains): boolean {
  const byWizard = world.players.roleOf(destroyerId) === "wizard";
  return byWizard ? isWizard(world, executor) : owns(world, executor, entity);
}

/** Latest first. */
function destroyedBy(game: Game, { id }: Entity): Remains[] {
  return game
    .table(REMAINS)
    .where("destroyer", id)
    .sort((a, b) => b.order - a.order);
}

/** A thing comes back in the actor's hands. If its owner has gone, it is the actor's. */
function restore(context: Context, entity: Entity): void {
  const { game, executor, reply } = context;
  const { world } = game;
  const ownerId = (world.entities.get(entity.ownerId) ?? executor).id;
  checkQuota(game.world, ownerId);
  if (entity.kind === "exit") {
    if (!mayReopen(context, entity)) {
      throw new Refusal("A room at one end of that exit is gone, or is closed to you.");
    }
    checkSpaceForExit(game.world, world.locationOf(entity));
  }
  if (entity.kind === "thing") {
    checkSpace(game.world, executor);
    const place = { locationId: executor.id, linkId: world.homeOf(entity).id, leaderId: undefined };
    emitCreated(game.world, world.entities.put({ ...entity, ownerId, ...place }), {
      by: actorOf(executor),
    });
  } else {
    world.entities.put({ ...entity, ownerId });
  }
  reply(`${labelOf(entity)} is back.`);
}

/** An exit whose other room is destroyed too waits with that room. */
function restoreWithRoom(context: Context, exit: Entity): void {
  const remains = context.game.table(REMAINS);
  const otherEnd = remains.get(exit.locationId ?? "") ?? remains.get(exit.linkId ?? "");
  if (otherEnd) remains.update(otherEnd.id, { exits: [...otherEnd.exits, exit] });
  else if (mayReopen(context, exit)) restore(context, exit);
  else {
    context.game.world.erase(exit.id);
    context.reply(`${labelOf(exit)} is lost: its other room is gone, or is closed to you.`);
  }
}

/** Whether the actor or the exit's owner could open it today. */
function mayReopen({ game, executor }: Context, { ownerId, locationId, linkId }: Entity): boolean {
  const { entities } = game.world;
  const builders = [executor, entities.get(ownerId) ?? executor];
  const allows = (roomId: string | undefined, flag: Invitation): boolean => {
    const room = entities.get(roomId ?? "");
    return (
      room !== undefined && builders.some((builder) => isWelcome(game.world, builder, room, flag))
    );
  };
  return allows(locationId, "open_ok") && (!linkId || allows(linkId, "link_ok"));
}
