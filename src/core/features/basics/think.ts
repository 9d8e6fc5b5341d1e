import { expandCodes } from "../../../protocol/markup.ts";
import { defineCommand } from "../../game/commands/command.ts";

export const think = defineCommand({
  name: "think",
  role: "guest",
  passive: true,
  forcible: true,
  help: {
    topic: "Talking",
    usage: ["think <text>"],
    summary: "Show text to yourself alone, to try out colour and spacing codes.",
    example: "think %xrRed%xn and plain.",
  },
  run({ args, reply }) {
    // Some clients send it alone to keep a connection open.
    if (args !== "") reply(expandCodes(args));
  },
});

export const comment = defineCommand({
  name: "@@",
  sign: "@@",
  role: "guest",
  passive: true,
  forcible: true,
  help: {
    topic: "Building",
    usage: ["@@ <text>"],
    summary: "Do nothing. It is for comments in a file of commands.",
    example: "@@ The harbour starts here.",
  },
  run() {},
});
