import { Refusal } from "../../engine/refusal.ts";
import { type Context, defineCommand, splitAtEquals } from "../../game/commands/command.ts";
import { authorize } from "../../game/commands/resolve.ts";
import { findControlled } from "../../world/authority.ts";
import { FLAGS, unknownFlag } from "../../world/flags.ts";
import { ROLES } from "../../world/roles.ts";
import { assign, attribute } from "./attributes.ts";
import { auditOverreach } from "./overreach.ts";

export const set = defineCommand({
  name: "@set",
  role: "guest",
  help: {
    topic: "Building",
    usage: ["@set <target>=<flag>", "@set <target>=!<flag>", "@set <target>=<attribute>:<value>"],
    summary: "Set or clear flags, or set an attribute.",
    details: 'Type "help flags" for the list.',
    example: "@set me=nospoof",
  },
  run(context) {
    const { game, executor, args } = context;
    const [targetName, setting] = splitAtEquals(args);
    if (!setting) throw new Refusal('Set what? Type "@set <target>=<flag>".');
    const colon = setting.indexOf(":");
    if (colon >= 0) {
      // Guests and the muted may set flags, but not words.
      authorize(game.world, executor, attribute);
      return assign(context, targetName, setting.slice(0, colon), setting.slice(colon + 1).trim());
    }
    const { id } = findControlled(game.world, executor, targetName);
    for (const word of new Set(setting.toLowerCase().split(/\s+/))) setFlag(context, id, word);
  },
});

function setFlag(context: Context, id: string, word: string): void {
  const { game, reply } = context;
  const target = game.world.entities.require(id);
  const isOn = !word.startsWith("!");
  const name = isOn ? word : word.slice(1);
  const flag = FLAGS.get(name);
  if (ROLES.some((role) => role === name)) {
    throw new Refusal(`That is a role, which a wizard grants with "@role <character>=${name}".`);
  }
  if (!flag) throw unknownFlag(name);
  if (!flag.kinds.includes(target.kind)) {
    throw new Refusal(`That flag is only for: ${flag.kinds.join(", ")}.`);
  }
  if (word === "!container" && game.world.countContents(id, "thing") > 0) {
    throw new Refusal(`Empty ${target.name} first.`);
  }
  const others = target.flags.filter((other) => other !== name);
  game.world.entities.update(id, { flags: isOn ? [...others, name] : others });
  auditOverreach(context, "flag", target, word);
  reply(`${target.name} - ${name.toUpperCase()} ${isOn ? "set" : "reset"}.`);
}
