import { defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import { appearanceOf } from "../../world/appearance.ts";
import { anyCalled, atHand, findInSight } from "../../world/match.ts";
import { emitExamined } from "../../world/object-events.ts";

const look = defineCommand({
  name: "look",
  aliases: ["l", "read"],
  role: "guest",
  help: {
    topic: "Getting around",
    usage: ["look", "look <target>"],
    summary: "Look at the room, or at someone or something in it.",
    example: "look me",
  },
  run({ game, executor, args, reply }) {
    const room = game.world.locationOf(executor);
    if (args === "") return reply(...appearanceOf(game.world, room, executor));
    const inSight = [room, ...atHand(game.world, executor)];
    const name = anyCalled(inSight, args) ? args : args.replace(/^(at|in|inside)\s+/i, "");
    const target = findInSight(game.world, executor, name, inSight);
    emitExamined(game.world, target, executor);
    reply(...appearanceOf(game.world, target, executor));
  },
});

export const looking: Feature = {
  commands: [look],
  greet: (game, character) => appearanceOf(game.world, game.world.locationOf(character), character),
};
