import { Refusal } from "../../engine/refusal.ts";
import { defineCommand } from "../../game/commands/command.ts";
import { walk } from "../../world/actions/walk.ts";
import { controls } from "../../world/authority.ts";
import { findAtHand } from "./reach.ts";

export const enter = defineCommand({
  name: "enter",
  role: "guest",
  forcible: true,
  help: {
    topic: "Getting around",
    usage: ["enter <thing>"],
    summary: "Go inside something, such as a tent or a carriage.",
    details: 'A thing can be entered after "@set <thing>=enter_ok".',
    example: "enter carriage",
  },
  run(context) {
    const { world, executor, args } = context;
    if (args === "") throw new Refusal("Enter what?");
    const target = findAtHand(context, args);
    if (target.kind === "exit" && target.linkId) {
      return walk(context, world.entities.require(target.linkId), target);
    }
    if (!target.flags.includes("enter_ok")) {
      const couldAllow = target.kind === "thing" && controls(world, executor, target);
      const hint = couldAllow ? ` Type "@set #${target.number}=enter_ok" first.` : "";
      throw new Refusal(`You can't enter that.${hint}`);
    }
    if (target.locationId === executor.id) throw new Refusal(`Drop ${target.name} first.`);
    walk(context, target);
  },
});

export const leave = defineCommand({
  name: "leave",
  role: "guest",
  forcible: true,
  help: {
    topic: "Getting around",
    usage: ["leave"],
    summary: "Come out of the thing that you are in.",
    example: "leave",
  },
  run(context) {
    const { world, executor } = context;
    const place = world.placeAround(executor);
    if (place.kind === "room") throw new Refusal('You can\'t leave. Take an exit, or type "home".');
    walk(context, world.placeAround(place));
  },
});
