import { notify } from "../../engine/events/notify.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { type Call, defineCommand } from "../../game/commands/command.ts";
import { move } from "../../world/actions/move.ts";
import { isHiddenFrom, isWizard, mayTeleport } from "../../world/authority.ts";
import { actorOf, type Entity, labelOf } from "../../world/entity.ts";
import { findCharacter } from "../../world/match.ts";
import { auditOverreach } from "../building/overreach.ts";
import { audit, STAFF_TOPIC } from "../community/staff.ts";
import { toggled } from "../roles/grants.ts";
import { statusOf } from "../talk/finger.ts";

const HIDING = new Map([
  ["on", true],
  ["yes", true],
  ["off", false],
  ["no", false],
]);

export const hide = defineCommand({
  name: "@hide",
  role: "player",
  power: "hide",
  switches: {
    on: "Hide.",
    off: "Be seen again.",
    yes: "The same as /on.",
    no: "The same as /off.",
  },
  help: {
    topic: STAFF_TOPIC,
    usage: ["@hide", "@hide/on", "@hide/off"],
    summary: "Leave WHO and the lists in rooms, or come back. It sets or clears the flag dark.",
    example: "@hide/off",
  },
  run({ world, executor: { id, flags }, args, switch: form, reply }) {
    const choice = form || args.toLowerCase();
    const isOn = choice === "" ? !flags.includes("dark") : HIDING.get(choice);
    if (isOn === undefined) throw new Refusal("Try: @hide/on, or @hide/off");
    world.entities.update(id, { flags: toggled(flags, "dark", isOn) });
    reply(isOn ? "You no longer appear on the WHO list." : "You now appear on the WHO list.");
  },
});

export const summon = defineCommand({
  name: "+summon",
  role: "player",
  power: "tport_anything",
  help: {
    topic: STAFF_TOPIC,
    usage: ["+summon <character>"],
    summary: "Bring someone to where you are.",
    example: "+summon Bob",
  },
  run(context) {
    const { game, world, executor, args, reply } = context;
    const target = findCharacter(world, executor, args);
    if (!mayTeleport(world, executor, target)) throw permissionDenied();
    const place = bring(context, target, executor);
    notify(game, target.id, `${executor.name} has summoned you.`);
    auditOverreach(context, "teleport", target, `to ${labelOf(place)}`);
    reply(`You have summoned ${target.name}.`);
  },
});

export const join = defineCommand({
  name: "+join",
  role: "player",
  power: "tport_anywhere",
  help: {
    topic: STAFF_TOPIC,
    usage: ["+join <character>"],
    summary: "Go to where someone is.",
    example: "+join Bob",
  },
  run(context) {
    const { game, world, executor, args, reply } = context;
    const target = findCharacter(world, executor, args);
    if (!world.isConnected(target.id) || isHiddenFrom(world, executor, target)) {
      throw new Refusal(`${target.name} is not connected.`);
    }
    audit(game, executor, "join", target.name, labelOf(bring(context, executor, target)));
    reply(`You have joined ${target.name}.`);
  },
});

export const lastOn = defineCommand({
  name: "+laston",
  role: "guest",
  help: {
    topic: "Finding people",
    usage: ["+laston <name>"],
    summary: "Show on which day someone was last connected.",
    example: "+laston Bob",
  },
  run({ game, world, executor, args, reply }) {
    const target = findCharacter(world, executor, args || "me");
    reply(`${target.name}: ${statusOf(game, target, executor)}.`);
  },
});

/** Moves one character to another's place, and gives that place. */
function bring({ world, executor }: Call, traveller: Entity, host: Entity): Entity {
  const place = world.locationOf(host);
  if (traveller.locationId === place.id) throw new Refusal("You are in the same place already.");
  move(world, traveller, place, { by: actorOf(executor), isByWizard: isWizard(world, executor) });
  return place;
}
