import { merged } from "../../../platform/merged.ts";
import type { Words } from "../../../protocol/catalogue/talk.ts";
import { expandCodes } from "../../../protocol/markup.ts";
import { locationStream } from "../../../protocol/streams.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { type Call, defineCommand, splitAtEquals } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import { controls } from "../../world/authority.ts";
import { actorOf } from "../../world/entity.ts";
import { findTarget } from "../../world/match.ts";
import { roomStreamOf } from "../../world/surroundings.ts";
import { takeTurn } from "../scenes/scenes.ts";
import { poseFields, wordFields, wordOrPoseFields } from "./words.ts";

const say = defineCommand({
  name: "say",
  sign: '"',
  role: "guest",
  speech: true,
  help: {
    topic: "Talking",
    usage: ["say <words>", '"<words>'],
    summary: "Say something to the room.",
    details:
      "In any text, %r is a new line, %t a tab, %b a space and %% a percent sign. %xr turns it red (also g, y, b, m, c, w, x; capitals for the background), %xh bold, and %xn back to normal.",
    example: "say Good evening.",
  },
  run: (call) => act(call, "say", wordFields(call.args, "Say what?")),
});

const pose = defineCommand({
  name: "pose",
  aliases: ["emote"],
  sign: ":",
  switches: { nospace: "Put no space after your name." },
  role: "guest",
  speech: true,
  help: {
    topic: "Talking",
    usage: ["pose <action>", ":<action>"],
    summary: "Show the room what you do. Your name comes first.",
    example: ":waves.",
  },
  run: (call) => act(call, "pose", poseFields(call.args, call.switch === "nospace")),
});

const semipose = defineCommand({
  name: "semipose",
  sign: ";",
  role: "guest",
  speech: true,
  help: {
    topic: "Talking",
    usage: [";<action>"],
    summary: "Pose with no space after your name.",
    example: ";'s hat blows away.",
  },
  run: (call) => act(call, "pose", poseFields(call.args, true)),
});

const emit = defineCommand({
  name: "@emit",
  aliases: ["emit"],
  sign: "\\",
  role: "guest",
  speech: true,
  help: {
    topic: "Talking",
    usage: ["@emit <text>", "\\<text>"],
    summary: "Show the room some text, without your name.",
    details: "Those who have typed @set me=nospoof also see who sent it.",
    example: "@emit Rain drums on the roof.",
  },
  // TinyMUX's sign is two backslashes.
  run: (call) => act(call, "emit", wordFields(call.args.replace(/^\\/, ""), "Emit what?")),
});

const remit = defineCommand({
  name: "@remit",
  role: "player",
  speech: true,
  help: {
    topic: "Talking",
    usage: ["@remit <room>=<text>"],
    summary: "Show some text, without your name, in a room that you own or are in.",
    details: "Those who have typed @set me=nospoof also see who sent it.",
    example: "@remit #5=Thunder shakes the windows.",
  },
  run(context) {
    const { game, executor, args, reply } = context;
    const [name, typed] = splitAtEquals(args);
    if (typed === undefined) throw new Refusal("Emit where? Try: @remit <room>=<text>");
    const room = findTarget(game.world, executor, name);
    if (room.kind !== "room") throw new Refusal("That is not a room.");
    const fields = wordFields(typed, "Emit what?");
    if (room.id === executor.locationId) return act(context, "emit", fields);
    if (!controls(game.world, executor, room)) throw permissionDenied();
    tellRoom(context, "emit", fields, locationStream(room.id));
    reply(`You remit, "${expandCodes(typed)}" in ${room.name}.`);
  },
});

const ooc = defineCommand({
  name: "ooc",
  aliases: ["+ooc"],
  role: "guest",
  speech: true,
  help: {
    topic: "Talking",
    usage: ["ooc <words>", "ooc :<action>"],
    summary: "Speak or pose to the room out of character. It stays out of scene logs.",
    example: "ooc Back in five minutes.",
  },
  run: (call) => tellRoom(call, "ooc", wordOrPoseFields(call.args, "Say what?")),
});

export const speech: Feature = { commands: [say, pose, semipose, emit, remit, ooc] };

/** An in-character line, which counts in a scene. */
function act(call: Call, type: "say" | "pose" | "emit", fields: Words): void {
  tellRoom(call, type, merged(fields, { scene: takeTurn(call.game, call.executor) }));
}

function tellRoom(
  { game, executor }: Call,
  type: "say" | "pose" | "emit" | "ooc",
  fields: Words,
  stream = roomStreamOf(executor),
): void {
  const payload = merged(fields, { character_name: executor.name });
  game.bus.emit({ stream, type, actor: actorOf(executor), payload });
}
