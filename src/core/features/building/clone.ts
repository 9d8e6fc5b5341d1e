import { splitAtEquals } from "../../../protocol/arguments.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { type Call, defineCommand } from "../../game/commands/command.ts";
import { isStaffOnly } from "../../world/attributes/attribute.ts";
import { checkWelcome, isWelcome, isWizard, sharesZone } from "../../world/authority.ts";
import { createExit, createRoom, createThing } from "../../world/creation.ts";
import { typedNames } from "../../world/editing.ts";
import { actorOf, type Entity } from "../../world/entity.ts";
import { findTarget } from "../../world/match.ts";
import { readable } from "./attribute-access.ts";
import { copyAttribute } from "./copy.ts";

const NOUNS = { room: "Room", exit: "Exit", thing: "Object", character: "Character" };

export const clone = defineCommand({
  name: "@clone",
  role: "player",
  speech: true,
  forcible: true,
  help: {
    topic: "Building",
    usage: ["@clone <target>", "@clone <target>=<new name>"],
    summary: "Make your own copy of something that you control, or that is visual.",
    details:
      "It has the attributes, flags and locks of the original, and none of its contents. A thing starts in your hands, and an exit in this room.",
    example: "@clone Box=Second Box",
  },
  run(context) {
    const { world, executor, args, reply } = context;
    const [name, newName] = splitAtEquals(args);
    const original = findTarget(world, executor, name);
    checkWelcome(world, executor, original, "visual");
    const blank = makeLike(context, original, newName || typedNames(original));

    const hasRank = isWizard(world, executor);
    const parent = world.entities.get(original.parentId ?? "");
    const zone = world.zoneOf(original);
    // The original's parent lends its attributes only to those whom it would have accepted.
    const keepsParent = parent && isWelcome(world, executor, parent, "parent_ok");
    const copy = world.entities.update(blank.id, {
      flags: original.flags.filter((flag) => hasRank || world.flags.get(flag)?.setBy !== "wizard"),
      locks: original.locks,
      parentId: keepsParent ? parent.id : undefined,
      zoneId: zone && sharesZone(world, executor, zone) ? zone.id : undefined,
    });
    for (const attribute of readable(context, original, "*")) {
      if (hasRank || !isStaffOnly(attribute))
        copyAttribute(context, attribute, copy, attribute.name);
    }
    reply(`Cloned: ${NOUNS[copy.kind]} #${copy.number}.`);
    if (parent && !keepsParent) reply("It has no parent, since the original's is not parent_ok.");
  },
});

function makeLike({ world, executor }: Call, original: Entity, name: string): Entity {
  const plan = { name, ownerId: executor.ownerId };
  if (original.kind === "character") throw new Refusal("A character cannot be cloned.");
  if (original.kind === "thing") {
    return createThing(world, { ...plan, holder: executor }, { by: actorOf(executor) });
  }
  if (!world.hasRole(executor, "builder")) throw permissionDenied();
  if (original.kind === "room") return createRoom(world, plan);
  const [from, to] = [world.placeAround(executor), world.entities.get(original.linkId ?? "")];
  checkWelcome(world, executor, from, "open_ok");
  if (to) checkWelcome(world, executor, to, "link_ok");
  return createExit(world, { ...plan, from, to });
}
