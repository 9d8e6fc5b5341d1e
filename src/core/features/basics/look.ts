import { defineCommand } from "../../commands/command.ts";
import type { Feature } from "../../feature.ts";
import { Refusal } from "../../refusal.ts";
import { appearanceOf } from "../../world/appearance.ts";
import { atHand, findTarget } from "../../world/match.ts";

const look = defineCommand({
  name: "look",
  aliases: ["l"],
  role: "guest",
  help: {
    topic: "Getting around",
    usage: ["look", "look <target>"],
    summary: "Look at the room, or at someone or something in it.",
    example: "look me",
  },
  run({ game, actor, args, reply }) {
    const target = findTarget(game, actor, args || "here");
    const inSight = target.id === actor.locationId || atHand(game, actor).includes(target);
    if (!inSight) throw new Refusal("I don't see that here.");
    reply(...appearanceOf(game, target, actor));
  },
});

export const looking: Feature = {
  commands: [look],
  greet: (game, character) => appearanceOf(game, game.world.locationOf(character), character),
};
