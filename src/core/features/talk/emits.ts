import { splitAtEquals } from "../../../protocol/arguments.ts";
import { expandCodes } from "../../../protocol/markup.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import { speak } from "../../world/actions/speak.ts";
import { controls, sharesZone } from "../../world/authority.ts";
import { passesLock } from "../../world/locks/index.ts";
import { findAmong, findTarget } from "../../world/match.ts";
import { charactersIn } from "../../world/surroundings.ts";
import { findPeople } from "./people.ts";
import { wordFields } from "./words.ts";

/** Each room keeps a copy, so both are bounded. */
const MAX_ZONE_EMIT_LENGTH = 2000;
const MAX_ZONE_EMIT_PLACES = 200;
const NOSPOOF = "Those who have typed @set me=nospoof also see who sent it.";

const emit = defineCommand({
  name: "@emit",
  aliases: ["emit"],
  sign: "\\",
  role: "guest",
  speech: true,
  forcible: true,
  help: {
    topic: "Talking",
    usage: ["@emit <text>", "\\<text>"],
    summary: "Show the room some text, without your name.",
    details: NOSPOOF,
    example: "@emit Rain drums on the roof.",
  },
  // TinyMUX's sign is two backslashes.
  run: (call) =>
    speak(call, { type: "emit", fields: wordFields(call.args.replace(/^\\/, ""), "Emit what?") }),
});

const remit = defineCommand({
  name: "@remit",
  role: "player",
  speech: true,
  forcible: true,
  help: {
    topic: "Talking",
    usage: ["@remit <room>=<text>"],
    summary: "Show some text, without your name, in a room that you control or are in.",
    details: NOSPOOF,
    example: "@remit #5=Thunder shakes the windows.",
  },
  run(context) {
    const { world, executor, args, reply } = context;
    const [name, typed] = splitAtEquals(args);
    if (typed === undefined) throw new Refusal("Emit where? Try: @remit <room>=<text>");
    const place = findTarget(world, executor, name);
    if (!world.isPlace(place)) throw new Refusal("That is not a room.");
    const fields = wordFields(typed, "Emit what?");
    const isHere = place.id === world.placeAround(executor).id;
    if (!isHere && !controls(world, executor, place)) throw permissionDenied();
    speak(context, { type: "emit", fields, place });
    if (!isHere) reply(`You remit, "${expandCodes(typed)}" in ${place.name}.`);
  },
});

const oemit = defineCommand({
  name: "@oemit",
  role: "player",
  speech: true,
  forcible: true,
  help: {
    topic: "Talking",
    usage: ["@oemit <people>=<text>"],
    summary: "Show some text, without your name, to everyone in the room but those named.",
    details: NOSPOOF,
    example: "@oemit Bob=Bob has spinach in his teeth.",
  },
  run(context) {
    const { game, world, executor, args } = context;
    const [names, typed] = splitAtEquals(args);
    if (typed === undefined) throw new Refusal("Leave out whom? Try: @oemit <name>=<text>");
    const present = [
      ...new Set([executor, ...charactersIn(world, world.placeAround(executor).id)]),
    ];
    const people = findPeople(game, names, (name) => findAmong(world, executor, name, present));
    const excluded = people.map(({ id }) => id);
    speak(context, { type: "emit", fields: wordFields(typed, "Emit what?"), excluded });
  },
});

const zemit = defineCommand({
  name: "@zemit",
  switches: { silent: "Show yourself no confirmation." },
  role: "player",
  speech: true,
  forcible: true,
  help: {
    topic: "Talking",
    usage: ["@zemit <zone>=<text>"],
    summary: "Show some text, without your name, in every room of a zone that you share.",
    details: NOSPOOF,
    example: "@zemit #12=The harbour bell tolls.",
  },
  run(context) {
    const { world, executor, args, reply } = context;
    const [name, typed] = splitAtEquals(args);
    if (typed === undefined) throw new Refusal("Emit where? Try: @zemit <zone>=<text>");
    const zone = findTarget(world, executor, name);
    if (!sharesZone(world, executor, zone)) throw permissionDenied();
    if (typed.length > MAX_ZONE_EMIT_LENGTH) {
      throw new Refusal(`That is too long: the limit is ${MAX_ZONE_EMIT_LENGTH} characters.`);
    }
    const fields = wordFields(typed, "Emit what?");
    const occupied = new Set(world.connectedCharacters().map((one) => world.locationOf(one)));
    const places = [...occupied].filter(
      ({ zoneId, locks }) =>
        zoneId === zone.id &&
        [executor, world.ownerOf(executor)].every((one) => passesLock(world, locks?.speech, one)),
    );
    if (places.length > MAX_ZONE_EMIT_PLACES) {
      throw new Refusal(`That would reach more than ${MAX_ZONE_EMIT_PLACES} rooms.`);
    }
    for (const place of places) speak(context, { type: "emit", fields, place });
    if (context.switch !== "silent" && !places.includes(world.placeAround(executor))) {
      reply(`You zemit, "${expandCodes(typed)}" in zone ${zone.name}.`);
    }
  },
});

export const emits: Feature = { commands: [emit, remit, oemit, zemit] };
