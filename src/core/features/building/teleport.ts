import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { type Call, defineCommand, splitAtEquals } from "../../game/commands/command.ts";
import { controls } from "../../world/authority.ts";
import { actorOf, type Entity, labelOf } from "../../world/entity.ts";
import { passesLock } from "../../world/locks/index.ts";
import { findTarget } from "../../world/match.ts";
import { moveCharacter, moveThing } from "../../world/movement.ts";
import { auditOverreach } from "./overreach.ts";

export const teleport = defineCommand({
  name: "@teleport",
  aliases: ["@tel"],
  role: "player",
  help: {
    topic: "Building",
    usage: ["@tel <room>", "@tel <target>=<place>", "@tel <target>=home"],
    summary: "Move yourself, or something that you own, straight to a place.",
    details:
      "The place must be yours or jump_ok. You may also send home whoever and whatever is in a " +
      "place that you own. A wizard may send anyone anywhere.",
    example: "@tel *Bob=#0",
  },
  run(context) {
    const { game, executor, args, reply } = context;
    const [left, right] = splitAtEquals(args);
    const placeName = right ?? left;
    if (placeName === "") throw new Refusal("Teleport to where?");
    const traveller = right === undefined ? executor : findTarget(game.world, executor, left);
    const isGoingHome = placeName.toLowerCase() === "home";
    const mayEvict =
      isGoingHome && controls(game.world, executor, game.world.locationOf(traveller));
    if (!mayEvict && !controls(game.world, executor, traveller)) throw permissionDenied();
    if (traveller.kind === "room" || traveller.kind === "exit") {
      throw new Refusal("Only characters and things can be teleported.");
    }

    const place = isGoingHome
      ? homeFor(context, traveller)
      : findPlace(context, traveller, placeName);
    const cause = { by: actorOf(executor) };
    if (traveller.kind === "thing") moveThing(game.world, traveller, place, cause);
    else if (place.id !== traveller.locationId) moveCharacter(game.world, traveller, place, cause);
    auditOverreach(context, "teleport", traveller, `to ${labelOf(place)}`);
    reply("Teleported.");
  },
});

/** Another's character or thing that is sent home from its own home loses that home. */
function homeFor({ game, executor }: Call, traveller: Entity): Entity {
  const { world } = game;
  const home = world.homeOf(traveller);
  if (home.id !== traveller.locationId || controls(game.world, executor, traveller)) return home;
  return world.homeOf(world.entities.update(traveller.id, { linkId: world.startRoom.id }));
}

/** A character sent to another character lands beside them. Only a wizard may do that. */
function findPlace({ game, executor }: Call, traveller: Entity, typed: string): Entity {
  const place = findTarget(game.world, executor, typed);
  const isInvited =
    place.flags.includes("jump_ok") && passesLock(game.world, place.locks?.enter, executor);
  if (!isInvited && !controls(game.world, executor, place)) throw permissionDenied();
  const isVisit = traveller.kind === "character" && place.kind === "character";
  return isVisit ? game.world.locationOf(place) : place;
}
