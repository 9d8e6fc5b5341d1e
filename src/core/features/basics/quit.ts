import { defineCommand, sessionOf } from "../../game/commands/command.ts";

const FAREWELL = "Goodbye.";

export const quit = defineCommand({
  name: "quit",
  role: "guest",
  help: { topic: "Your connection", usage: ["quit"], summary: "Leave the game.", example: "quit" },
  run(context) {
    context.reply(FAREWELL);
    context.game.sessions.end(sessionOf(context).id, FAREWELL);
  },
});

export const idle = defineCommand({
  name: "idle",
  role: "guest",
  passive: true,
  help: {
    topic: "Your connection",
    usage: ["IDLE"],
    summary: "Do nothing, and stay idle. Clients send it to keep a connection open.",
    example: "IDLE",
  },
  run() {},
});
