import { splitAtEquals } from "../../../protocol/arguments.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { type Call, defineCommand } from "../../game/commands/command.ts";
import { ATTRIBUTE_FLAGS, type Attribute } from "../../world/attributes/attribute.ts";
import { putAttribute } from "../../world/attributes/editing.ts";
import { findControlled, isLocked, isWizard } from "../../world/authority.ts";
import { checkChangeable, findAttributes, splitAtAttribute } from "./attribute-access.ts";
import { auditOverreach } from "./overreach.ts";

export const atrlock = defineCommand({
  name: "@atrlock",
  aliases: ["@attrlock"],
  role: "player",
  forcible: true,
  help: {
    topic: "Attributes",
    usage: ["@atrlock <target>/<attribute>=<on or off>", "@atrlock <target>/<attribute>"],
    summary: "Lock an attribute, so that only you or a wizard can change it.",
    example: "@atrlock here/desc=on",
  },
  run(context) {
    const { world, executor, args, reply } = context;
    const [left, setting] = splitAtEquals(args);
    const [name, pattern] = splitAtAttribute(context, left);
    if (!pattern || !/^(on|off|)$/i.test(setting ?? "")) {
      throw new Refusal('Type "@atrlock <target>/<attribute>=on", or "=off".');
    }
    const attributes = findAttributes(context, findControlled(world, executor, name), pattern);
    if (!setting) {
      const areLocked = attributes.every((attribute) => isLocked(world, attribute));
      return reply(`That attribute is ${areLocked ? "locked" : "unlocked"}.`);
    }
    const isOn = setting.toLowerCase() === "on";
    flagAttributes(context, attributes, "locked", isOn);
    reply(`Attribute ${isOn ? "locked" : "unlocked"}.`);
  },
});

/** The attributes are all of one controlled holder. Whoever locks one becomes its owner. */
export function flagAttributes(
  call: Call,
  attributes: readonly Attribute[],
  word: string,
  isOn: boolean,
): void {
  const { world, executor } = call;
  const flag = ATTRIBUTE_FLAGS.require(word);
  if (flag.setBy === "wizard" && !isWizard(world, executor)) throw permissionDenied();
  for (const { holder, name, value, ownerId, flags = [] } of attributes) {
    checkChangeable(call, holder, name);
    const others = flags.filter((other) => other !== flag.id);
    putAttribute(world, holder, name, {
      value,
      flags: isOn ? [...others, flag.id] : others,
      ownerId: isOn && flag.id === "locked" ? executor.ownerId : ownerId,
    });
  }
  const [first] = attributes;
  const names = attributes.length > 1 ? `${attributes.length} attributes` : first?.name;
  if (first) auditOverreach(call, "flag", first.holder, `${names}: ${isOn ? "" : "!"}${flag.id}`);
}
