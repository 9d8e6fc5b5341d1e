import { type Context, defineCommand, splitAtEquals } from "../../commands/command.ts";
import type { Entity } from "../../world/entity.ts";
import { checkName } from "../../world/names.ts";

export const dig = defineCommand({
  name: "@dig",
  role: "builder",
  help: {
    topic: "Building",
    usage: ["@dig <room>", "@dig <room>=<exit there>,<exit back>"],
    summary: "Make a room, and exits to and from it.",
    example: "@dig Hall=North;n,South;s",
  },
  run(context) {
    const { game, actor, args, reply } = context;
    const [name, exits = ""] = splitAtEquals(args);
    const [there, back] = exits.split(",").map((exit) => exit.trim());
    const here = game.world.locationOf(actor);
    const room = game.world.create({ kind: "room", name: checkName(name), ownerId: actor.id });
    reply(`${room.name} created with room number ${room.number}.`);
    if (there) openExit(context, there, here, room);
    if (back) openExit(context, back, room, here);
  },
});

function openExit({ game, actor, reply }: Context, names: string, from: Entity, to: Entity): void {
  const [name = "", ...aliases] = names.split(";");
  const exit = game.world.create({
    kind: "exit",
    name: checkName(name),
    aliases: aliases.filter((alias) => alias.trim()).map(checkName),
    ownerId: actor.id,
    locationId: from.id,
    linkId: to.id,
  });
  reply(`Opened exit #${exit.number}`, `Linked exit #${exit.number} to #${to.number}`);
}
