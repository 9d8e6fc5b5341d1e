import { splitAtEquals } from "../../../protocol/arguments.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { type Context, defineCommand } from "../../game/commands/command.ts";
import { authorize } from "../../game/commands/resolve.ts";
import { findControlled, maySetFlag } from "../../world/authority.ts";
import type { Entity } from "../../world/entity.ts";
import { ROLES } from "../../world/roles.ts";
import { revealUnlessEntitled } from "../roles/grants.ts";
import { assign, confirm, findAttributes, splitAtAttribute } from "./attribute-access.ts";
import { flagAttributes } from "./attribute-flags.ts";
import { attribute } from "./attributes.ts";
import { auditOverreach } from "./overreach.ts";

export const set = defineCommand({
  name: "@set",
  switches: {
    quoted: "The value is a JSON string, so it can have any spacing. @decompile uses this.",
  },
  role: "guest",
  forcible: true,
  help: {
    topic: "Building",
    usage: [
      "@set <target>=<flag>",
      "@set <target>=!<flag>",
      "@set <target>=<attribute>:<value>",
      "@set <target>/<attribute>=<attribute flag>",
    ],
    summary: "Set or clear flags, or set an attribute.",
    details: 'Type "help flags" and "help attribute flags" for the lists.',
    example: "@set me=nospoof",
  },
  run(context) {
    const { world, executor, args } = context;
    const [left, setting] = splitAtEquals(args);
    if (!setting) throw new Refusal('Set what? Type "@set <target>=<flag>".');
    const colon = setting.indexOf(":");
    if (colon >= 0) {
      // Guests and the muted may set flags, but not words.
      authorize(world, executor, attribute);
      const typed = setting.slice(colon + 1).trim();
      const value = context.switch === "quoted" ? readQuoted(typed) : typed;
      return assign(context, left, setting.slice(0, colon), value);
    }
    const [name, pattern] = splitAtAttribute(context, left);
    const target = findControlled(world, executor, name);
    for (const word of new Set(setting.toLowerCase().split(/\s+/))) {
      const isOn = !word.startsWith("!");
      const flag = isOn ? word : word.slice(1);
      if (pattern === undefined) setFlag(context, world.entities.require(target.id), flag, isOn);
      else flagAttributes(context, findAttributes(context, target, pattern), flag, isOn);
      const subject =
        pattern === undefined ? target.name : `${target.name}/${pattern.toUpperCase()}`;
      confirm(context, target, `${subject} - ${flag.toUpperCase()} ${isOn ? "set" : "reset"}.`);
    }
  },
});

function setFlag(context: Context, target: Entity, word: string, isOn: boolean): void {
  const { world, executor } = context;
  if (ROLES.some((role) => role === word)) {
    throw new Refusal(`That is a role, which a wizard grants with "@role <character>=${word}".`);
  }
  const flag = world.flags.require(word);
  if (flag.id === "approved") throw new Refusal('Staff give that with "+approve <character>".');
  if (!flag.kinds.includes(target.kind)) {
    throw new Refusal(`That flag is only for: ${flag.kinds.join(", ")}.`);
  }
  if (!maySetFlag(world, executor, target, flag)) throw permissionDenied();
  if (flag.id === "container" && !isOn && world.countContents(target.id, "thing") > 0) {
    throw new Refusal(`Empty ${target.name} first.`);
  }
  const others = target.flags.filter((other) => other !== flag.id);
  world.entities.update(target.id, { flags: isOn ? [...others, flag.id] : others });
  if (flag.id === "royalty") revealUnlessEntitled(world, target.id);
  auditOverreach(context, "flag", target, isOn ? flag.id : `!${flag.id}`);
}

function readQuoted(typed: string): string {
  try {
    const value: unknown = JSON.parse(typed);
    if (typeof value === "string") return value.toWellFormed();
  } catch {
    // It gets the same answer as any other value that is not a string.
  }
  throw new Refusal('With /quoted, the value must be a JSON string, as in "one\\ntwo".');
}
