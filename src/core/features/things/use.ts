import { Refusal } from "../../engine/refusal.ts";
import { defineCommand } from "../../game/commands/command.ts";
import { actorOf } from "../../world/entity.ts";
import { atHand, findAmong } from "../../world/match.ts";
import { checkLock, messageForActor, showOthers } from "../../world/messages.ts";
import { emitObjectEvent } from "../../world/object-events.ts";

export const use = defineCommand({
  name: "use",
  role: "guest",
  help: {
    topic: "Things",
    usage: ["use <thing>"],
    summary: "Use something that you carry, or that is in the room.",
    example: "use bell",
  },
  run({ game, executor, args, reply }) {
    if (args === "") throw new Refusal("Use what?");
    const target = findAmong(game.world, executor, args, atHand(game.world, executor));
    if (target.kind !== "thing") throw new Refusal("You can't use that.");
    const attempt = { world: game.world, executor, target };
    checkLock(attempt, "use", "You can't use that.");
    emitObjectEvent(
      game.world,
      "object_use",
      target,
      { by: actorOf(executor) },
      { character_id: executor.id },
    );
    reply(messageForActor(attempt, "USE") ?? `You use ${target.name}.`);
    showOthers(attempt, "USE");
  },
});
