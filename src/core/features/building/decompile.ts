import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { type Call, defineCommand } from "../../game/commands/command.ts";
import type { Attribute } from "../../world/attributes/attribute.ts";
import { controls, flagsSeenBy, isWelcome } from "../../world/authority.ts";
import { typedNames } from "../../world/editing.ts";
import type { Entity } from "../../world/entity.ts";
import { type Lock, lockByNumbers } from "../../world/locks/index.ts";
import { findTarget } from "../../world/match.ts";
import type { World } from "../../world/world.ts";
import { findAttributes, readable, splitAtAttribute } from "./attribute-access.ts";
import { fitted } from "./listing.ts";

const MAKERS = { room: "@dig", exit: "@open", thing: "@create" };

export const clearLast = defineCommand({
  name: "@clearlast",
  role: "player",
  forcible: true,
  help: {
    topic: "Building",
    usage: ["@clearlast"],
    summary: "Make #last mean nothing until you next make something.",
    details:
      "Put it before @create, @dig or @open in a file of commands. If that is refused, the lines after it cannot change something older.",
    example: "@clearlast",
  },
  run: ({ world, executor }) => world.clearNewest(executor.ownerId),
});

export const decompile = defineCommand({
  name: "@decompile",
  switches: {
    db: "Name it by its number, and do not make it anew.",
    name: "Name it by its name, as other servers do, instead of #last.",
  },
  role: "player",
  forcible: true,
  help: {
    topic: "Building",
    usage: ["@decompile <target>", "@decompile <target>/<attribute>"],
    summary: "Print the commands that build a copy of something, or that set its attributes.",
    details:
      "They call the copy #last, and begin with @clearlast, so that they change nothing else even if the copy cannot be made.",
    example: "@decompile Box",
  },
  run(context) {
    const { world, executor, args, reply } = context;
    const [name, pattern] = splitAtAttribute(context, args);
    const target = findTarget(world, executor, name);
    if (!isWelcome(world, executor, target, "visual")) throw permissionDenied();
    const maker = target.kind === "character" ? undefined : MAKERS[target.kind];
    const isCopy = maker && pattern === undefined && context.switch !== "db";
    const number = isCopy ? "#last" : `#${target.number}`;
    const subject = context.switch === "name" ? target.name : number;

    const attributes =
      pattern === undefined
        ? readable(context, target, "*")
        : findAttributes(context, target, pattern);
    const settings = fitted(attributes, (attribute) => settingOf(attribute, subject));
    if (settings.length < attributes.length) {
      throw new Refusal(
        'That is too much to print at once. Ask for parts, as in "@decompile Box/a*".',
      );
    }
    const lines = [
      ...(subject === "#last" ? [clearLast.name] : []),
      ...(isCopy ? [`${maker} ${typedNames(target)}`] : []),
      ...(pattern === undefined ? traitsOf(context, target, subject) : []),
      ...settings,
    ];
    reply(lines.join("\n") || `@@ Nothing is set on ${target.name}.`);
  },
});

/** The commands for all but its name and attributes. Only those who control it learn its home. */
function traitsOf({ world, executor }: Call, target: Entity, subject: string): string[] {
  const line = (command: string, value: string | undefined): string[] =>
    value ? [`${command} ${subject}=${value}`] : [];
  const numberOf = (id = ""): string | undefined => {
    const entity = world.entities.get(id);
    return entity && `#${entity.number}`;
  };
  return [
    ...line("@alias", target.kind === "character" ? target.aliases[0] : undefined),
    ...line("@link", controls(world, executor, target) ? numberOf(target.linkId) : undefined),
    ...line("@parent", numberOf(target.parentId)),
    ...line("@chzone", numberOf(target.zoneId)),
    ...line("@set", flagsSeenBy(world, executor, target).join(" ")),
    ...(target.powers ?? []).flatMap((power) => line("@power", power)),
    ...Object.entries(target.locks ?? {}).flatMap(([type, lock]) =>
      // Without its spaces, it is no longer than what was typed.
      line(
        `@lock/${type}`,
        lock && lockByNumbers(withLiveKeys(world, lock)).replace(/ ([&|]) /g, "$1"),
      ),
    ),
  ];
}

/** A key that has been destroyed cannot be typed, and nobody has it. */
function withLiveKeys(world: World, lock: Lock): Lock {
  if ("locks" in lock) return { ...lock, locks: lock.locks.map((one) => withLiveKeys(world, one)) };
  if ("lock" in lock) return { ...lock, lock: withLiveKeys(world, lock.lock) };
  return "number" in lock && !world.byNumber(lock.number) ? { op: "constant", value: false } : lock;
}

/** A typed line loses the spaces at its ends and has no line breaks, so such a value is quoted. */
function settingOf({ name, value, flags = [] }: Attribute, subject: string): string {
  const isTypeable = value === value.trim() && !/[\n\t]/.test(value);
  const setting = isTypeable
    ? `&${name} ${subject}=${value}`
    : `@set/quoted ${subject}=${name}:${JSON.stringify(value)}`;
  return flags.length > 0 ? `${setting}\n@set ${subject}/${name}=${flags.join(" ")}` : setting;
}
