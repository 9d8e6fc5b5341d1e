import { splitAtEquals } from "../../../protocol/arguments.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { type Call, type Context, defineCommand } from "../../game/commands/command.ts";
import { checkWelcome, findControlled, findOwned, sharesZone } from "../../world/authority.ts";
import { setParent } from "../../world/editing.ts";
import { type Entity, labelOf } from "../../world/entity.ts";
import { findTarget } from "../../world/match.ts";
import { confirm } from "./attribute-access.ts";
import { auditOverreach } from "./overreach.ts";

export const parent = defineCommand({
  name: "@parent",
  role: "player",
  speech: true,
  forcible: true,
  help: {
    topic: "Building",
    usage: ["@parent <target>=<parent>", "@parent <target>=none"],
    summary: "Make something inherit the attributes that it lacks from something else.",
    details:
      "You must control the parent, or it must be parent_ok. Flags and locks are not inherited.",
    example: "@parent here=#12",
  },
  run(context) {
    const { world, executor, args } = context;
    const [name, parentName] = splitAtEquals(args);
    const child = findControlled(world, executor, name);
    const chosen = findUnlessNone(context, parentName);
    if (chosen) checkWelcome(world, executor, chosen, "parent_ok");
    setParent(world, child, chosen);
    auditOverreach(context, "parent", child, chosen ? labelOf(chosen) : "none");
    confirm(context, child, "Parent changed.");
  },
});

export const chzone = defineCommand({
  name: "@chzone",
  role: "player",
  forcible: true,
  help: {
    topic: "Building",
    usage: ["@chzone <target>=<zone>", "@chzone <target>=none"],
    summary: "Put something that you own in a zone, so that all who share the zone control it.",
    details:
      'A zone is any thing or room. Its owner says who shares it with "@lock/zone <zone>=<key>". A room takes along the exits that its owner has opened from it.',
    example: "@chzone here=#12",
  },
  run(context) {
    const { world, executor, args, reply } = context;
    const [name, zoneName] = splitAtEquals(args);
    const target = findOwned(world, executor, name);
    const zone = findUnlessNone(context, zoneName);
    if (target.kind === "character") throw new Refusal("A character cannot be in a zone.");
    if (zone?.kind === "character" || zone?.kind === "exit") {
      throw new Refusal("A zone must be a thing or a room.");
    }
    if (zone && !sharesZone(world, executor, zone)) throw permissionDenied();
    world.entities.update(target.id, { zoneId: zone?.id });
    auditOverreach(context, "zone", target, zone ? labelOf(zone) : "none");
    confirm(context, target, "Zone changed.");
    if (zone && !zone.locks?.zone) {
      reply(`Nobody shares it yet. Its owner can type "@lock/zone #${zone.number}=<key>".`);
    }
  },
});

/** What is built from a room joins that room's zone, if the builder shares it. */
export function joinZoneOf({ world, executor, reply }: Context, room: Entity, built: Entity): void {
  const zone = world.zoneOf(room);
  if (!zone || world.zoneOf(built) || !sharesZone(world, executor, zone)) return;
  world.entities.update(built.id, { zoneId: zone.id });
  if (built.kind === "room") reply(`It is in the zone ${labelOf(zone)}.`);
}

function findUnlessNone({ world, executor }: Call, typed = ""): Entity | undefined {
  return /^(none)?$/i.test(typed) ? undefined : findTarget(world, executor, typed);
}
