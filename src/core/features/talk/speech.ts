import { defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import { speak } from "../../world/actions/speak.ts";
import { poseFields, wordFields, wordOrPoseFields } from "./words.ts";

const say = defineCommand({
  name: "say",
  sign: '"',
  role: "guest",
  speech: true,
  forcible: true,
  help: {
    topic: "Talking",
    usage: ["say <words>", '"<words>'],
    summary: "Say something to the room.",
    details:
      "In any text, %r is a new line, %t a tab, %b a space and %% a percent sign. %xr turns it red (also g, y, b, m, c, w, x; capitals for the background), %xh bold, and %xn back to normal.",
    example: "say Good evening.",
  },
  run: (call) => speak(call, { type: "say", fields: wordFields(call.args, "Say what?") }),
});

const pose = defineCommand({
  name: "pose",
  aliases: ["emote"],
  sign: ":",
  switches: { nospace: "Put no space after your name." },
  role: "guest",
  speech: true,
  forcible: true,
  help: {
    topic: "Talking",
    usage: ["pose <action>", ":<action>"],
    summary: "Show the room what you do. Your name comes first.",
    example: ":waves.",
  },
  run: (call) =>
    speak(call, { type: "pose", fields: poseFields(call.args, call.switch === "nospace") }),
});

const semipose = defineCommand({
  name: "semipose",
  sign: ";",
  role: "guest",
  speech: true,
  forcible: true,
  help: {
    topic: "Talking",
    usage: [";<action>"],
    summary: "Pose with no space after your name.",
    example: ";'s hat blows away.",
  },
  run: (call) => speak(call, { type: "pose", fields: poseFields(call.args, true) }),
});

const ooc = defineCommand({
  name: "ooc",
  aliases: ["+ooc"],
  role: "guest",
  speech: true,
  forcible: true,
  help: {
    topic: "Talking",
    usage: ["ooc <words>", "ooc :<action>"],
    summary: "Speak or pose to the room out of character. It stays out of scene logs.",
    example: "ooc Back in five minutes.",
  },
  run: (call) => speak(call, { type: "ooc", fields: wordOrPoseFields(call.args, "Say what?") }),
});

export const speech: Feature = { commands: [say, pose, semipose, ooc] };
