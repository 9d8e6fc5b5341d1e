import { splitAtEquals } from "../../../protocol/arguments.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Context, defineCommand } from "../../game/commands/command.ts";
import { findControlled, findOwned } from "../../world/authority.ts";
import { labelOf } from "../../world/entity.ts";
import { LOCK_TYPES, parseLock } from "../../world/locks/index.ts";
import { confirm } from "./attribute-access.ts";
import { capitalised } from "./listing.ts";
import { auditOverreach } from "./overreach.ts";

const SWITCHES = Object.fromEntries(LOCK_TYPES.all().map(({ id, effect }) => [id, effect]));

export const lock = defineCommand({
  name: "@lock",
  switches: SWITCHES,
  role: "player",
  forcible: true,
  help: {
    topic: "Building",
    usage: ["@lock <target>=<key>", "@lock/<type> <target>=<key>"],
    summary: "Limit who may take, enter or use something that you control.",
    details: 'With no switch, it sets the basic lock. Type "help locks" for the keys.',
    example: "@lock Box=*Bob|flag^wizard",
  },
  run(context) {
    const [name, key] = splitAtEquals(context.args);
    if (!key) throw new Refusal('Lock it to what? Type "@lock <target>=<key>".');
    setLock(context, name, key);
  },
});

export const unlock = defineCommand({
  name: "@unlock",
  switches: SWITCHES,
  role: "player",
  forcible: true,
  help: {
    topic: "Building",
    usage: ["@unlock <target>", "@unlock/<type> <target>"],
    summary: "Remove a lock.",
    example: "@unlock Box",
  },
  run: (context) => setLock(context, context.args),
});

function setLock(context: Context, name: string, typedKey?: string): void {
  const { world, executor } = context;
  const { id: type, setBy } = LOCK_TYPES.require(context.switch || "basic");
  const target = (setBy === "owner" ? findOwned : findControlled)(world, executor, name);
  const key = typedKey === undefined ? undefined : parseLock(world, executor, typedKey);
  world.entities.update(target.id, { locks: { ...target.locks, [type]: key } });
  auditOverreach(context, key ? "lock" : "unlock", target, type);
  const state = key ? "locked" : "unlocked";
  confirm(context, target, `${labelOf(target)} - ${capitalised(type)} ${state}.`);
}
