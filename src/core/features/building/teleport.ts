import { splitAtEquals } from "../../../protocol/arguments.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { type Call, defineCommand } from "../../game/commands/command.ts";
import { move } from "../../world/actions/move.ts";
import { controls, isWizard, mayTeleport, mayTeleportTo } from "../../world/authority.ts";
import { actorOf, type Entity, labelOf } from "../../world/entity.ts";
import { findTarget } from "../../world/match.ts";
import { findDestination } from "./find-room.ts";
import { auditOverreach } from "./overreach.ts";

export const teleport = defineCommand({
  name: "@teleport",
  aliases: ["@tel"],
  role: "player",
  forcible: true,
  help: {
    topic: "Building",
    usage: ["@tel <room>", "@tel <target>=<place>", "@tel <target>=home"],
    summary: "Move yourself, or something that you control, straight to a place.",
    details:
      "You must control the place, or it must be jump_ok. A room can be given by its name. You may " +
      "also send home whoever and whatever is in a place that you control. Staff may send anyone anywhere.",
    example: "@tel *Bob=#0",
  },
  run(context) {
    const { world, executor, args, reply } = context;
    const [left, right] = splitAtEquals(args);
    const placeName = right ?? left;
    if (placeName === "") throw new Refusal("Teleport to where?");
    const traveller = right === undefined ? executor : findTarget(world, executor, left);
    const isGoingHome = placeName.toLowerCase() === "home";
    const mayEvict = isGoingHome && controls(world, executor, world.locationOf(traveller));
    if (!mayEvict && !mayTeleport(world, executor, traveller)) throw permissionDenied();
    if (traveller.kind === "room" || traveller.kind === "exit") {
      throw new Refusal("Only characters and things can be teleported.");
    }

    const place = isGoingHome
      ? homeFor(context, traveller)
      : findPlace(context, traveller, placeName);
    const passage = { by: actorOf(executor), isByWizard: isWizard(world, executor) };
    if (place.id !== traveller.locationId) move(world, traveller, place, passage);
    auditOverreach(context, "teleport", traveller, `to ${labelOf(place)}`);
    reply("Teleported.");
  },
});

/** Another's character or thing that is sent home from its own home loses that home. */
function homeFor({ world, executor }: Call, traveller: Entity): Entity {
  const home = world.homeOf(traveller);
  if (home.id !== traveller.locationId || controls(world, executor, traveller)) return home;
  return world.homeOf(world.entities.update(traveller.id, { linkId: world.startRoom.id }));
}

/** A character sent to another character lands beside them. Only staff may do that. */
function findPlace(call: Call, traveller: Entity, typed: string): Entity {
  const { world, executor } = call;
  const isOpen = (place: Entity): boolean => mayTeleportTo(world, executor, place);
  const place = findDestination(call, typed, isOpen);
  if (!isOpen(place)) throw permissionDenied();
  const isVisit = traveller.kind === "character" && place.kind === "character";
  return isVisit ? world.locationOf(place) : place;
}
