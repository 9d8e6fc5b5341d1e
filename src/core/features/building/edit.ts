import { splitAtEquals } from "../../../protocol/arguments.ts";
import { Refusal } from "../../engine/refusal.ts";
import { defineCommand } from "../../game/commands/command.ts";
import { flagsInForce, MAX_VALUE_BYTES, putAttribute } from "../../world/attributes/editing.ts";
import { findControlled, mayChangeAttribute } from "../../world/authority.ts";
import { checkChangeable, confirm, findAttributes, splitAtAttribute } from "./attribute-access.ts";
import { fitted } from "./listing.ts";
import { auditOverreach } from "./overreach.ts";

const USAGE = "@edit <target>/<attribute>=<old>,<new>";
/** Braces keep a comma or spaces in either part. */
const CHANGE = /^(?:\{([^{}]*)\}|([^,]*))\s*,\s*(?:\{(.*)\}|(.*))$/s;

export const edit = defineCommand({
  name: "@edit",
  switches: {
    first: "Replace only the first match in each.",
    check: "Show what would change, and change nothing.",
  },
  role: "player",
  speech: true,
  forcible: true,
  help: {
    topic: "Attributes",
    usage: [USAGE, "@edit <target>/<attribute>=$,<ending>", "@edit <target>/<attribute>=^,<start>"],
    summary: "Replace a piece of text in attributes, or add to their end or start.",
    details:
      "Case counts. In an attribute's name, * is any text. Put braces around a part that has a comma, or that starts or ends with a space.",
    example: "@edit here/desc=red,crimson",
  },
  run(context) {
    const { world, executor, args, reply } = context;
    const [left, right = ""] = splitAtEquals(args);
    const [name, pattern] = splitAtAttribute(context, left);
    const [, bracedOld, bareOld, bracedNew, bareNew = ""] = CHANGE.exec(right) ?? [];
    const old = bracedOld ?? bareOld?.trim();
    if (!pattern || !old) throw new Refusal(`Type "${USAGE}".`);
    const replace = replacer(old, bracedNew ?? bareNew, {
      isLiteral: bracedOld !== undefined,
      isOnce: context.switch === "first",
    });

    const target = findControlled(world, executor, name);
    const attributes = findAttributes(context, target, pattern);
    const lines = fitted(attributes, (attribute) => {
      if (attributes.length === 1) checkChangeable(context, target, attribute.name);
      if (!mayChangeAttribute(world, executor, attribute)) return `${attribute.name} - Locked.`;
      const value = replace(attribute.value);
      if (value === attribute.value) return `${attribute.name} - Unchanged.`;
      if (context.switch === "check") return `${attribute.name} - Would be: ${value}`;
      const flags = flagsInForce(world, attribute);
      const ownerId = flags.includes("locked") ? attribute.ownerId : executor.ownerId;
      putAttribute(world, target, attribute.name, value ? { value, ownerId, flags } : undefined);
      return `${attribute.name} - ${value ? `Set: ${value}` : "Cleared."}`;
    });
    if (lines.length < attributes.length) {
      throw new Refusal("That is too much to edit at once. Name fewer attributes.");
    }
    if (context.switch === "check") return reply(lines.join("\n"));
    auditOverreach(context, "edit", target, pattern);
    confirm(context, target, lines.join("\n"));
  },
});

/** Unless `old` is literal, `^` and `$` mean the start and the end. */
function replacer(
  old: string,
  added: string,
  { isLiteral, isOnce }: { isLiteral: boolean; isOnce: boolean },
): (value: string) => string {
  if (!isLiteral && old === "^") return (value) => added + value;
  if (!isLiteral && old === "$") return (value) => value + added;
  if (isOnce) return (value) => value.replace(old, () => added);
  return (value) => {
    const pieces = value.split(old);
    if (added.length * (pieces.length - 1) > MAX_VALUE_BYTES) {
      throw new Refusal(`An attribute can hold ${MAX_VALUE_BYTES / 1024} KiB.`);
    }
    return pieces.join(added);
  };
}
