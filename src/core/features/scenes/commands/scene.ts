import { Refusal } from "../../../engine/refusal.ts";
import { defineCommand } from "../../../game/commands/command.ts";
import { startScene } from "../lifecycle.ts";
import { RUNNING } from "../records.ts";
import { enterRoom } from "../temporary-room.ts";
import type { Action } from "./action.ts";
import { read } from "./catching-up.ts";
import { CHANGES } from "./changing.ts";
import { exportAs } from "./export.ts";
import { HTML, TEXT } from "./formats.ts";
import { SHOWINGS } from "./showing.ts";

const ACTIONS = { ...CHANGES, ...SHOWINGS, read, log: exportAs(TEXT), html: exportAs(HTML) };

const SWITCHES: Record<keyof typeof ACTIONS, string> = {
  start: "Start a scene in this room. Anyone who comes here may join it.",
  join: "Join the scene in this room, an open one, or one that you are invited to.",
  watch: "Follow a scene without posing.",
  leave: "Leave a scene, and keep its log so far. It also declines an invitation.",
  go: "Go to a scene's temporary room.",
  order: 'Show whose turn it is. "scene" alone does the same.',
  skip: "Pass your turn, or skip someone who is away.",
  pose: "Pose in a scene from anywhere. Your name comes first.",
  say: "Speak in a scene from anywhere.",
  emit: "Write in a scene from anywhere, without your name.",
  ooc: "Talk to a scene's people out of character. It stays out of the log.",
  roll: "Roll dice in a scene from anywhere.",
  undo: "Take back your last pose, or the one that you name. The log marks the place.",
  replace: "Give your last pose, or the one that you name, new words. The log marks it.",
  read: "Read the poses that you missed, with their numbers.",
  invite: "Invite someone.",
  remove: "Put someone out of your scene until you invite them again.",
  open: "Let anyone join or watch your scene, from anywhere.",
  private: "Let only those whom you invite join or watch.",
  set: "Set your scene's title, summary, tags, warnings, date, access or setting.",
  info: "Show a scene's details.",
  end: "End a scene for everyone.",
  restart: "Take up a scene that has ended.",
  publish: "Agree to make a log public. It is, once all its writers have agreed.",
  unpublish: "Withdraw your agreement.",
  list: "List the scenes that you have been in.",
  browse: "List the running scenes that you may join.",
  search: "Search your logs and the published ones.",
  log: "Export a scene's log as text.",
  html: "Export a scene's log as a web page.",
  forget: "Take a scene off your list, and give up its log.",
};

export const scene = defineCommand({
  name: "scene",
  aliases: ["+scene", "@scene"],
  switches: SWITCHES,
  shortSwitches: { e: "end", o: "order", s: "start" },
  role: "guest",
  help: {
    topic: "Scenes",
    usage: [
      "scene/start [<title>]",
      ...each(["join", "watch", "leave", "go", "order", "info"], "[<number>]"),
      ...each(["pose", "say", "emit", "ooc"], "[<number>=]<text>"),
      "scene/roll [<number>=]<dice>",
      "scene/undo [<number>[/<pose>]]",
      "scene/replace [<number>[/<pose>]=]<text>",
      "scene/read [<number>][=<pose>]",
      ...each(["invite", "remove", "skip"], "[<number>=]<name>"),
      "scene/set [<number>/]<field>=<value>",
      ...each(["open", "private", "end", "restart"], "[<number>]"),
      ...each(["publish", "unpublish", "forget"], "<number>"),
      "scene/list",
      "scene/browse",
      "scene/search [<words>] [by:<name>] [tag:<tag>]",
      ...each(["log", "html"], "[<number>][=<part>]"),
    ],
    summary: "Play a scene with a pose order and one log for all its members.",
    details:
      "In the scene's room, say, pose and emit as usual. Members who are elsewhere or offline miss nothing. With no number, a switch means the scene here, or the only one that you are in. To keep an export, save what comes between the Begin and End lines.",
    example: "scene/start A storm at the inn",
  },
  prepare(call) {
    if (call.switch === "" && /^\p{L}/u.test(call.args)) {
      throw new Refusal('Put a slash before the action, as in "scene/start <title>".');
    }
    const actions: Partial<Record<string, Action>> = ACTIONS;
    return (actions[call.switch] ?? ACTIONS.order)(call);
  },
  run: ({ reply }, step) => reply(...step()),
});

export const temproom = defineCommand({
  name: "+temproom",
  role: "player",
  help: {
    topic: "Scenes",
    usage: ["+temproom [<title>]"],
    summary: "Start a private scene in a room of its own, and go there.",
    details:
      'Bring others with "scene/invite <name>", and describe the room with "scene/set setting=<text>". When the scene ends, the room goes and everyone returns.',
    example: "+temproom Below decks",
  },
  prepare: (call) => startScene.prepare(call, { title: call.args, temporary: true }),
  run({ game, executor, reply }, start) {
    const { number } = start();
    enterRoom(game, game.table(RUNNING).require(`${number}`), executor);
    reply("It is private. To bring someone in: scene/invite <name>");
  },
});

function each(switches: readonly string[], form: string): string[] {
  return switches.map((name) => `scene/${name} ${form}`);
}
