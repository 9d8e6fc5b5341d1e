import { splitAtCommas, splitAtEquals } from "../../../protocol/arguments.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { type Call, type Command, defineCommand } from "../../game/commands/command.ts";
import {
  ATTRIBUTE_FLAGS,
  type Attribute,
  attributeName,
  isStaffOnly,
} from "../../world/attributes/attribute.ts";
import { putAttribute } from "../../world/attributes/editing.ts";
import {
  findControlled,
  isWizard,
  mayChangeAttribute,
  mayReadAttribute,
} from "../../world/authority.ts";
import type { Entity } from "../../world/entity.ts";
import { findTarget } from "../../world/match.ts";
import { checkChangeable, confirm, readable, splitAtAttribute } from "./attribute-access.ts";
import { auditOverreach } from "./overreach.ts";

const MAX_COPIES = 10;

export const cpattr = copying("@cpattr", "Copy an attribute to other objects or other names.");
export const mvattr = copying("@mvattr", "Move an attribute to another object, or rename it.");

export const wipe = defineCommand({
  name: "@wipe",
  role: "player",
  forcible: true,
  help: {
    topic: "Attributes",
    usage: ["@wipe <target>", "@wipe <target>/<attribute>"],
    summary: "Clear all the attributes of something, or all that fit a name.",
    details: "In the name, * is any text. Locked attributes stay. This cannot be undone.",
    example: "@wipe Box/old_*",
  },
  run(context) {
    const { world, executor, args, reply } = context;
    const [name, pattern = "*"] = splitAtAttribute(context, args);
    const target = findControlled(world, executor, name);
    if (pattern === "*" && target.flags.includes("safe")) {
      throw new Refusal(`${target.name} is safe. Its owner must set it !safe first.`);
    }
    const found = readable(context, target, pattern);
    const wiped = found.filter((attribute) => mayChangeAttribute(world, executor, attribute));
    for (const attribute of wiped) putAttribute(world, target, attribute.name, undefined);
    auditOverreach(context, "wipe", target, pattern);
    const count = ["No attributes", "One attribute"][wiped.length] ?? `${wiped.length} attributes`;
    const kept = found.length - wiped.length;
    reply(`${count} wiped.${kept > 0 ? ` ${kept} locked, and kept.` : ""}`);
  },
});

/**
 * The copy is the executor's, with those of the original's flags that it could have set. If it
 * replaces a staff attribute, it is one too.
 */
export function copyAttribute(call: Call, original: Attribute, to: Entity, name: string): void {
  const { world, executor } = call;
  const hasRank = isWizard(world, executor);
  if (isStaffOnly(original) && !hasRank) throw permissionDenied();
  const isWizards = (flag: string): boolean => ATTRIBUTE_FLAGS.get(flag)?.setBy === "wizard";
  const brought = original.flags?.filter((flag) => hasRank || !isWizards(flag)) ?? [];
  const kept = world.attributes.rows.of(to.id).get(name)?.flags?.filter(isWizards) ?? [];
  const flags = [...new Set([...brought, ...kept])];
  putAttribute(world, to, name, { value: original.value, ownerId: executor.ownerId, flags });
}

function copying(name: "@cpattr" | "@mvattr", summary: string): Command {
  const usage = `${name} <target>/<attribute>=<target>[/<attribute>][,...]`;
  const isMove = name === "@mvattr";
  return defineCommand({
    name,
    role: "player",
    speech: true,
    forcible: true,
    help: { topic: "Attributes", usage: [usage], summary, example: `${name} Box/color=Crate/hue` },
    run(context) {
      const { world, executor, args } = context;
      const [left, right] = splitAtEquals(args);
      const [sourceName, typedName] = splitAtAttribute(context, left);
      if (!typedName || !right) throw new Refusal(`Type "${usage}".`);
      const source = (isMove ? findControlled : findTarget)(world, executor, sourceName);
      const original = world.attributes.get(source, attributeName(typedName));
      const isThere = original && (!isMove || original.holder === source);
      if (!isThere || !mayReadAttribute(world, executor, original)) {
        throw new Refusal("No matching attributes.");
      }
      const destinations = splitAtCommas(right);
      if (destinations.length > MAX_COPIES) throw new Refusal(`Name at most ${MAX_COPIES} places.`);

      if (isMove) {
        checkChangeable(context, source, original.name);
        putAttribute(world, source, original.name, undefined);
        auditOverreach(context, "attribute", source, original.name);
      }
      for (const destination of destinations) {
        const [targetName, newName = original.name] = splitAtAttribute(context, destination);
        const target = findControlled(world, executor, targetName);
        checkChangeable(context, target, attributeName(newName));
        copyAttribute(context, original, target, attributeName(newName));
        auditOverreach(context, "attribute", target, attributeName(newName));
      }
      const copies = `${destinations.length} ${destinations.length === 1 ? "copy" : "copies"}`;
      confirm(context, source, `Attribute ${isMove ? "moved" : "copied"} (${copies}).`);
    },
  });
}
