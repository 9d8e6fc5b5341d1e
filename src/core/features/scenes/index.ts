import { Refusal } from "../../engine/refusal.ts";
import { type Context, defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import { HTML, type LogFormat, TEXT } from "./formats.ts";
import { exportLog } from "./log.ts";
import {
  endScene,
  forgetScene,
  joinScene,
  leaveScene,
  listScenes,
  showOrder,
  startScene,
} from "./running.ts";
import { forget, PARTS, takeTurn } from "./scenes.ts";

const ACTIONS: Record<string, (context: Context) => void> = {
  "": (context) => {
    if (/^\p{L}/u.test(context.args)) {
      throw new Refusal('Put a slash before the action, as in "scene/start <title>".');
    }
    showOrder(context);
  },
  start: startScene,
  join: joinScene,
  leave: leaveScene,
  order: showOrder,
  end: endScene,
  list: listScenes,
  forget: forgetScene,
};

const FORMATS: Record<string, LogFormat> = { log: TEXT, html: HTML };

const scene = defineCommand({
  name: "scene",
  aliases: ["+scene", "@scene"],
  switches: {
    start: "Start a scene in this room, and join it.",
    join: "Join the scene in this room.",
    leave: "Leave a scene. You keep its log.",
    order: 'Show whose turn it is. "scene" alone does the same.',
    end: "End a scene for everyone.",
    list: "List the scenes that you have been in.",
    log: "Export a scene's log as text.",
    html: "Export a scene's log as a web page.",
    forget: "Take a scene off your list, and give up its log.",
  },
  role: "guest",
  help: {
    topic: "Scenes",
    usage: [
      "scene/start [<title>]",
      "scene/join",
      "scene/order [<number>]",
      "scene/leave [<number>]",
      "scene/end [<number>]",
      "scene/list",
      "scene/log [<number>][=<part>]",
      "scene/html [<number>][=<part>]",
      "scene/forget <number>",
    ],
    summary: "Play a scene with a pose order, and keep its log.",
    details:
      "The log has the says, poses and emits of those who joined, as far as you were there to hear them. Only participants can export it. To keep it, save what comes between the Begin and End lines.",
    example: "scene/start A storm at the inn",
  },
  async prepare(call) {
    const format = FORMATS[call.switch];
    return format && exportLog(call, format);
  },
  run: (context, file) => (file ? context.reply(...file) : ACTIONS[context.switch]?.(context)),
});

export const scenes: Feature = {
  commands: [scene],
  takeTurn,
  onDelete(game, { id, name }) {
    for (const part of game.table(PARTS).where("character", id)) forget(game, part, name);
  },
};
