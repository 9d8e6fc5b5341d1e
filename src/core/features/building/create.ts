import { notify } from "../../engine/events/notify.ts";
import { defineCommand, splitAtEquals } from "../../game/commands/command.ts";
import { findControlled } from "../../world/authority.ts";
import { createThing } from "../../world/creation.ts";
import { rename } from "../../world/editing.ts";
import { actorOf } from "../../world/entity.ts";
import { narrate } from "../../world/messages.ts";
import { auditOverreach } from "./overreach.ts";

export const create = defineCommand({
  name: "@create",
  role: "player",
  speech: true,
  help: {
    topic: "Building",
    usage: ["@create <name>"],
    summary: "Make a thing. It starts in your hands.",
    example: "@create Box",
  },
  run({ game, executor, args, reply }) {
    // Other servers take a cost here, as in `@create Box=10`. Building is free.
    const plan = { name: args.replace(/=\s*\d+$/, ""), ownerId: executor.id, holder: executor };
    reply(`Created: Object #${createThing(game.world, plan, { by: actorOf(executor) }).number}.`);
  },
});

export const name = defineCommand({
  name: "@name",
  role: "player",
  speech: true,
  help: {
    topic: "Building",
    usage: ["@name <target>=<name>", "@name <target>=<name>;<alias>;<alias>"],
    summary: "Rename yourself, or something that you own.",
    details: "Aliases stay as they are unless you type a semicolon. Characters have none.",
    example: "@name Box=Oak Chest;chest",
  },
  run(context) {
    const { game, executor, args, reply } = context;
    const [targetName, newName = ""] = splitAtEquals(args);
    const before = findControlled(game.world, executor, targetName);
    const after = rename(game.world, before, newName);
    auditOverreach(context, "rename", before, after.name);
    reply("Name set.");
    if (after.kind !== "character" || after.name === before.name) return;
    if (game.world.isConnected(after.id))
      narrate(game.world, before, `is now known as ${after.name}.`);
    if (after.id !== executor.id)
      notify(game, after.id, `${executor.name} renamed you ${after.name}.`);
  },
});
