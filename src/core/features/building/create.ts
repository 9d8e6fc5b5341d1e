import { notify } from "../../engine/events/notify.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Call } from "../../game/commands/command.ts";
import { defineCommand, splitAtEquals } from "../../game/commands/command.ts";
import { findControlled, isWizard } from "../../world/authority.ts";
import { createThing } from "../../world/creation.ts";
import { rename, setAliases } from "../../world/editing.ts";
import type { Entity } from "../../world/entity.ts";
import { actorOf } from "../../world/entity.ts";
import { narrate } from "../../world/messages.ts";
import { noteSuspect } from "../community/suspects.ts";
import { confirm } from "./attribute-access.ts";
import { auditOverreach } from "./overreach.ts";

export const create = defineCommand({
  name: "@create",
  role: "player",
  speech: true,
  forcible: true,
  help: {
    topic: "Building",
    usage: ["@create <name>"],
    summary: "Make a thing. It starts in your hands.",
    details: "Its name may have colour codes, as in %xrRed%xn Cloak. It is matched without them.",
    example: "@create Box",
  },
  run({ world, executor, args, reply }) {
    // Other servers take a cost here, as in `@create Box=10`. Building is free.
    const plan = {
      name: args.replace(/=\s*\d+$/, ""),
      ownerId: executor.ownerId,
      holder: executor,
    };
    reply(`Created: Object #${createThing(world, plan, { by: actorOf(executor) }).number}.`);
  },
});

export const name = defineCommand({
  name: "@name",
  role: "player",
  speech: true,
  forcible: true,
  help: {
    topic: "Building",
    usage: ["@name <target>=<name>", "@name <target>=<name>;<alias>;<alias>"],
    summary: "Rename yourself, or something that you control.",
    details: "Aliases stay as they are unless you type a semicolon.",
    example: "@name Box=Oak Chest;chest",
  },
  run(context) {
    const { game, world, executor, args } = context;
    const [targetName, newName = ""] = splitAtEquals(args);
    const before = findControlled(world, executor, targetName);
    const after = rename(world, before, newName);
    admitNames(context, before, after);
    auditOverreach(context, "rename", before, after.name);
    confirm(context, after, "Name set.");
    if (after.kind !== "character" || after.name === before.name) return;
    noteSuspect(game, before, `became ${after.name}`);
    if (world.isConnected(after.id)) narrate(world, before, `is now known as ${after.name}.`);
    if (after.id !== executor.id)
      notify(game, after.id, `${executor.name} renamed you ${after.name}.`);
  },
});

export const alias = defineCommand({
  name: "@alias",
  role: "player",
  speech: true,
  forcible: true,
  help: {
    topic: "Building",
    usage: ["@alias <target>=<alias>;<alias>", "@alias <target>="],
    summary: "Set the other names by which something is found, or remove them.",
    details:
      "A character can have one, which nobody else may be called. It works wherever a name does.",
    example: "@alias me=Rosie",
  },
  run(context) {
    const { world, executor, args } = context;
    const [targetName, typed] = splitAtEquals(args);
    if (typed === undefined) throw new Refusal('Type "@alias <target>=<alias>".');
    const before = findControlled(world, executor, targetName);
    const target = setAliases(world, before, typed);
    admitNames(context, before, target);
    auditOverreach(context, "alias", target, target.aliases.join(";"));
    confirm(context, target, target.aliases.length > 0 ? "Alias set." : "Alias removed.");
  },
});

/** Refuses a character's new name or alias if the game reserves it. */
function admitNames({ game, world, executor }: Call, before: Entity, after: Entity): void {
  if (after.kind !== "character" || isWizard(world, executor)) return;
  const held = [before.name, ...before.aliases];
  for (const name of [after.name, ...after.aliases]) {
    if (!held.includes(name)) game.hooks.run("admitName", name);
  }
}
