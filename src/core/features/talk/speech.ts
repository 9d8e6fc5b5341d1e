import type { Payload } from "../../../protocol/events.ts";
import { messageFields } from "../../../protocol/markup.ts";
import { type Context, defineCommand } from "../../commands/command.ts";
import type { Feature } from "../../feature.ts";
import { Refusal } from "../../refusal.ts";
import { actorOf } from "../../world/entity.ts";
import { roomStreamOf } from "../../world/surroundings.ts";

const say = defineCommand({
  name: "say",
  sign: '"',
  role: "guest",
  speech: true,
  help: {
    topic: "Talking",
    usage: ["say <words>", '"<words>'],
    summary: "Say something to the room.",
    example: "say Good evening.",
  },
  run(context) {
    if (context.args === "") throw new Refusal("Say what?");
    tellRoom(context, "say", messageFields(context.args));
  },
});

const pose = defineCommand({
  name: "pose",
  sign: ":",
  role: "guest",
  speech: true,
  help: {
    topic: "Talking",
    usage: ["pose <action>", ":<action>"],
    summary: "Show the room what you do. Your name comes first.",
    example: ":waves.",
  },
  run: (context) => tellRoom(context, "pose", poseFields(context.args)),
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
  run: (context) => tellRoom(context, "pose", { ...poseFields(context.args), no_space: true }),
});

export const speech: Feature = { commands: [say, pose, semipose] };

function poseFields(typed: string): Payload {
  if (typed === "") throw new Refusal("Pose what?");
  const fields = messageFields(typed);
  return { ...fields, action: fields.message };
}

function tellRoom({ game, actor }: Context, type: string, fields: Payload): void {
  const payload = { ...fields, character_name: actor.name };
  game.bus.emit({ stream: roomStreamOf(actor), type, actor: actorOf(actor), payload });
}
