import { defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import { appearanceOf } from "../../world/appearance.ts";
import { anyCalled, atHand, findAmong } from "../../world/match.ts";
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
  run({ game, actor, args, reply }) {
    const room = game.world.locationOf(actor);
    if (args === "") return reply(...appearanceOf(game, room, actor));
    const inSight = [room, ...atHand(game, actor)];
    const name = anyCalled(inSight, args) ? args : args.replace(/^(at|in|inside)\s+/i, "");
    const target = findAmong(game, actor, name, inSight);
    emitExamined(game, target, actor);
    reply(...appearanceOf(game, target, actor));
  },
});

export const looking: Feature = {
  commands: [look],
  greet: (game, character) => appearanceOf(game, game.world.locationOf(character), character),
};
