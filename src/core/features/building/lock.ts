import { Refusal } from "../../engine/refusal.ts";
import { type Context, defineCommand, splitAtEquals } from "../../game/commands/command.ts";
import { findControlled } from "../../world/authority.ts";
import { type Entity, labelOf } from "../../world/entity.ts";
import { LOCK_TYPES, type Lock, parseLock } from "../../world/locks/index.ts";
import { auditOverreach } from "./overreach.ts";

export const lock = defineCommand({
  name: "@lock",
  switches: LOCK_TYPES,
  role: "player",
  help: {
    topic: "Building",
    usage: ["@lock <target>=<key>", "@lock/<type> <target>=<key>"],
    summary: "Limit who may take, enter or use something that you own.",
    details: 'With no switch, it sets the basic lock. Type "help locks" for the keys.',
    example: "@lock Box=*Bob|flag^wizard",
  },
  run(context) {
    const { game, executor, args } = context;
    const [name, key] = splitAtEquals(args);
    if (!key) throw new Refusal('Lock it to what? Type "@lock <target>=<key>".');
    setLock(
      context,
      findControlled(game.world, executor, name),
      parseLock(game.world, executor, key),
    );
  },
});

export const unlock = defineCommand({
  name: "@unlock",
  switches: LOCK_TYPES,
  role: "player",
  help: {
    topic: "Building",
    usage: ["@unlock <target>", "@unlock/<type> <target>"],
    summary: "Remove a lock.",
    example: "@unlock Box",
  },
  run: (context) =>
    setLock(context, findControlled(context.game.world, context.executor, context.args)),
});

/** As in `Basic`. */
export const lockTitle = (type: string): string => type.charAt(0).toUpperCase() + type.slice(1);

function setLock(context: Context, target: Entity, key?: Lock): void {
  const type = context.switch || "basic";
  context.game.world.entities.update(target.id, { locks: { ...target.locks, [type]: key } });
  auditOverreach(context, key ? "lock" : "unlock", target, type);
  context.reply(`${labelOf(target)} - ${lockTitle(type)} ${key ? "locked" : "unlocked"}.`);
}
