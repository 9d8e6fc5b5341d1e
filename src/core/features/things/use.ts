import { defineCommand } from "../../game/commands/command.ts";
import { Refusal } from "../../engine/refusal.ts";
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
  run({ game, actor, args, reply }) {
    if (args === "") throw new Refusal("Use what?");
    const target = findAmong(game, actor, args, atHand(game, actor));
    if (target.kind !== "thing") throw new Refusal("You can't use that.");
    const deed = { game, actor, target };
    checkLock(deed, "use", "You can't use that.");
    emitObjectEvent(game, "object_use", target, { by: actorOf(actor) }, { character_id: actor.id });
    reply(messageForActor(deed, "USE") ?? `You use ${target.name}.`);
    showOthers(deed, "USE");
  },
});
