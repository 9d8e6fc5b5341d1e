import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { defineCommand, splitAtEquals } from "../../game/commands/command.ts";
import { controls, isWizard } from "../../world/authority.ts";
import { type Entity, labelOf } from "../../world/entity.ts";
import { findCharacter, findTarget } from "../../world/match.ts";
import { checkQuota, quotaOf } from "../../world/quota.ts";
import type { World } from "../../world/world.ts";
import { auditOverreach } from "./overreach.ts";

export const chown = defineCommand({
  name: "@chown",
  role: "player",
  help: {
    topic: "Building",
    usage: ["@chown <target>=me", "@chown <target>=<character>"],
    summary: "Take over something that is chown_ok. A wizard may give anything to anyone.",
    details:
      "You must be carrying a thing. For a room or an exit, you must be a builder, and there.",
    example: "@chown Box=me",
  },
  run(context) {
    const { world, executor, args, reply } = context;
    const [name, ownerName] = splitAtEquals(args);
    const target = findTarget(world, executor, name);
    const owner = findCharacter(world, executor, ownerName ?? "me");
    const isTaking = owner.id === executor.id && isOffered(world, target, executor);
    if (!isTaking && !isWizard(world, executor)) throw permissionDenied();
    if (target.kind === "character") throw new Refusal("Characters always own themselves.");
    if (target.id === world.startRoom.id && !isWizard(world, owner)) {
      throw new Refusal("The start room must belong to a wizard.");
    }
    if (owner.id !== target.ownerId) checkQuota(world, owner.id);
    const flags = target.flags.filter((flag) => flag !== "chown_ok");
    // Neither a power nor a share in it passes to a new owner who did not ask for that.
    const zoneId = isWizard(world, executor) ? target.zoneId : undefined;
    world.entities.update(target.id, { ownerId: owner.id, flags, powers: undefined, zoneId });
    auditOverreach(context, "chown", target, `to ${owner.name}`);
    reply(`${labelOf(target)} now belongs to ${owner.name}.`);
  },
});

export const quota = defineCommand({
  name: "@quota",
  role: "player",
  help: {
    topic: "Building",
    usage: ["@quota", "@quota <character>", "@quota <character>=<number or default>"],
    summary: "Show how much you may build. A wizard may see and set anyone's quota.",
    example: "@quota Bob=50",
  },
  run(context) {
    const { world, executor, args, reply } = context;
    const [name, setting] = splitAtEquals(args);
    const character = findCharacter(world, executor, name || "me");
    if (!controls(world, executor, character)) throw permissionDenied();
    if (setting !== undefined) {
      if (!isWizard(world, executor)) throw permissionDenied();
      setQuota(world, character, setting);
      auditOverreach(context, "quota", character, setting);
    }
    const { used, limit } = quotaOf(world, character.id);
    const allowance = Number.isFinite(limit) ? `a quota of ${limit}` : "no quota";
    reply(`${character.name} owns ${used}, and has ${allowance}.`);
  },
});

function isOffered(world: World, target: Entity, taker: Entity): boolean {
  if (!target.flags.includes("chown_ok")) return false;
  if (target.kind === "thing") return target.locationId === taker.id;
  const isThere = world.roomOf(target).id === taker.locationId;
  return isThere && world.hasRole(taker, "builder");
}

function setQuota(world: World, { id }: Entity, setting: string): void {
  if (setting.toLowerCase() === "default") world.quotas.delete(id);
  else if (/^\d{1,9}$/.test(setting)) world.quotas.put({ id, limit: Number(setting) });
  else throw new Refusal('A quota is a whole number, or "default".');
}
