import { defineCommand, splitAtEquals } from "../../commands/command.ts";
import { Refusal } from "../../refusal.ts";
import { actorOf } from "../../world/entity.ts";
import { findCharacter, findTarget } from "../../world/match.ts";
import { moveCharacter } from "../../world/movement.ts";

export const teleport = defineCommand({
  name: "@teleport",
  aliases: ["@tel"],
  role: "wizard",
  help: {
    topic: "Building",
    usage: ["@tel <room>", "@tel <character>=<room>"],
    summary: "Move straight to a room, or send someone there.",
    example: "@tel *Bob=#0",
  },
  run({ game, actor, args, reply }) {
    const [left, right] = splitAtEquals(args);
    const traveller = right === undefined ? actor : findCharacter(game, actor, left);
    const target = findTarget(game, actor, right ?? left);
    const room = target.kind === "character" ? game.world.locationOf(target) : target;
    if (room.kind !== "room") throw new Refusal("That is not a room.");
    if (room.id !== traveller.locationId)
      moveCharacter(game, traveller, room, { by: actorOf(actor) });
    reply("Teleported.");
  },
});
