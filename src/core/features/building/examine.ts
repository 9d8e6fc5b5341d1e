import { heading } from "../../../protocol/blocks.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { type Call, defineCommand } from "../../game/commands/command.ts";
import { namesOf } from "../../world/appearance.ts";
import type { Attribute } from "../../world/attributes/attribute.ts";
import { controls, flagsSeenBy, hasPower, isHiddenFrom, isWelcome } from "../../world/authority.ts";
import { type Entity, labelOf } from "../../world/entity.ts";
import { showLock } from "../../world/locks/index.ts";
import { atHand, findTarget } from "../../world/match.ts";
import { emitExamined } from "../../world/object-events.ts";
import { charactersIn } from "../../world/surroundings.ts";
import { readable, splitAtAttribute } from "./attribute-access.ts";
import { attachmentLines } from "./examine-attachments.ts";
import { capitalised, fitted, listLine } from "./listing.ts";

export const examine = defineCommand({
  name: "examine",
  aliases: ["ex"],
  switches: { brief: "Leave out the attributes.", parent: "Also show what it inherits." },
  role: "guest",
  forcible: true,
  help: {
    topic: "Building",
    usage: ["examine <target>", "examine <target>/<attribute>"],
    summary: "Show how something is built: its owner, flags, locks and attributes.",
    details:
      "Unless you control it or it is visual, you learn only its owner. In an attribute's name, * is any text.",
    example: "ex Box/color",
  },
  run(context) {
    const { world, executor, args, reply } = context;
    const [name, pattern] = splitAtAttribute(context, args);
    const target = findTarget(world, executor, name || "here");
    const nearby = [world.placeAround(executor), ...atHand(world, executor)];
    const isNear = nearby.some(({ id }) => id === target.id);
    const isOpen = isWelcome(world, executor, target, "visual");
    const which = context.switch === "parent" || pattern ? "all" : "own";
    const attributes =
      context.switch === "brief" ? [] : readable(context, target, pattern ?? "*", which);
    if (!isOpen && (pattern === undefined ? !isNear : attributes.length === 0)) {
      throw permissionDenied();
    }
    const isControlled = controls(world, executor, target);
    if (isNear || isControlled) emitExamined(world, target, executor);

    const lines = attributeLines(context, target, attributes);
    if (pattern !== undefined) {
      if (lines.length === 0) throw new Refusal("No matching attributes.");
      return reply(lines.join("\n"));
    }
    if (!isOpen) {
      const ownership = `${labelOf(target)} is owned by ${world.ownerOf(target).name}.`;
      return reply([ownership, ...lines].join("\n"));
    }
    const showsPlaces = isControlled || hasPower(world, executor, "see_all");
    const places = showsPlaces ? placesOf(context, target) : [];
    reply(heading(labelOf(target)), [...factsOf(context, target), ...lines, ...places].join("\n"));
  },
});

function factsOf({ world, executor }: Call, target: Entity): string[] {
  const { kind, aliases, parentId, powers = [], locks = {} } = target;
  return [
    `Type: ${kind}`,
    `Owner: ${labelOf(world.ownerOf(target))}`,
    ...entityLine("Parent", world.entities.get(parentId ?? "")),
    ...entityLine("Zone", world.zoneOf(target)),
    ...listLine("Aliases", aliases),
    ...listLine("Flags", flagsSeenBy(world, executor, target).sort()),
    ...listLine("Roles", (target.customRoles ?? []).toSorted()),
    ...listLine("Powers", powers.toSorted()),
    ...Object.entries(locks).flatMap(([type, lock]) =>
      lock ? [`${capitalised(type)} Lock: ${showLock(world, lock)}`] : [],
    ),
    ...attachmentLines(world, executor, target),
  ];
}

/** Values are shown as typed, so that they can be copied and changed. */
function attributeLines({ world }: Call, target: Entity, attributes: Attribute[]): string[] {
  const lines = fitted(attributes, ({ name, value, holder, ownerId = "", flags = [] }) => {
    const author = world.entities.get(ownerId);
    const notes = [...flags.toSorted(), ...(author ? [`by ${author.name}`] : [])];
    const source = holder.id === target.id ? "" : `#${holder.number}/`;
    return `${source}${name}${notes.length > 0 ? ` [${notes.join(", ")}]` : ""}: ${value}`;
  });
  const next = attributes[lines.length];
  const rest = `...and ${attributes.length - lines.length} more, from ${next?.name}. Ask for them by name.`;
  return next ? [...lines, rest] : lines;
}

function placesOf({ world, executor }: Call, { id, kind, locationId, linkId }: Entity): string[] {
  const people = charactersIn(world, id).filter((one) => !isHiddenFrom(world, executor, one));
  const contents = [...people, ...world.contents(id, "thing")];
  return [
    ...entityLine(kind === "exit" ? "Source" : "Location", world.entities.get(locationId ?? "")),
    ...entityLine(kind === "exit" ? "Destination" : "Home", world.entities.get(linkId ?? "")),
    ...listLine("Contents", namesOf(contents, labelOf)),
    ...listLine("Exits", namesOf(world.contents(id, "exit"), labelOf)),
    ...listLine("Children", namesOf(world.entities.where("parent", id), labelOf)),
  ];
}

function entityLine(title: string, entity: Entity | undefined): string[] {
  return entity ? [`${title}: ${labelOf(entity)}`] : [];
}
