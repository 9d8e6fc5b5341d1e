import { Refusal } from "../../engine/refusal.ts";
import { defineCommand } from "../../game/commands/command.ts";
import { use } from "../../world/actions/handle.ts";
import { findAtHand } from "./reach.ts";

export const useCommand = defineCommand({
  name: "use",
  role: "guest",
  forcible: true,
  help: {
    topic: "Things",
    usage: ["use <thing>"],
    summary: "Use something that you carry, or that is in the room.",
    example: "use bell",
  },
  run(context) {
    if (context.args === "") throw new Refusal("Use what?");
    context.reply(use(context, findAtHand(context, context.args)));
  },
});
