import { heading, table } from "../../../protocol/blocks.ts";
import { messageFields } from "../../../protocol/markup.ts";
import { locationStream } from "../../../protocol/streams.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import type { Call, Context } from "../../game/commands/command.ts";
import { checkVoice } from "../../world/authority.ts";
import { formatIdle } from "../basics/who.ts";
import { dateOf } from "../talk/format.ts";
import { nameOf } from "../talk/people.ts";
import {
  end,
  forget,
  hasLeft,
  MAX_PARTICIPANTS,
  PARTS,
  type Part,
  partId,
  partIn,
  poseOrder,
  SCENES,
  type Scene,
  sceneAround,
  withdraw,
} from "./scenes.ts";

const MAX_TITLE_LENGTH = 80;
const MAX_SCENES_KEPT = 1000;

/** Numbers are never reused. */
const COUNTER: TableSpec<{ id: "scenes"; last: number }> = { kind: "scene_counter" };

export function startScene(context: Context): void {
  const { game, executor, args } = context;
  checkVoice(context.world, context.executor);
  if (sceneAround(game, executor)) {
    throw new Refusal('A scene is already running here. Type "scene/join" to join it.');
  }
  const room = game.world.locationOf(executor);
  const title = messageFields(args).message.replace(/\s+/g, " ").trim() || room.name;
  if ([...title].length > MAX_TITLE_LENGTH) {
    throw new Refusal(`A title can have at most ${MAX_TITLE_LENGTH} characters.`);
  }
  const last = (game.table(COUNTER).get("scenes")?.last ?? 0) + 1;
  game.table(COUNTER).put({ id: "scenes", last });
  const scene = game.table(SCENES).put({
    id: String(last),
    title,
    roomId: room.id,
    roomName: room.name,
    startedMs: Date.now(),
    afterSeq: game.journal.seq,
  });
  enter(context, scene);
  announce(context, scene, `has started scene ${scene.id}: ${title}`);
}

export function joinScene(context: Context): void {
  const scene = sceneHere(context);
  if (partIn(context.game, scene, context.executor)?.active) {
    throw new Refusal("You are already in this scene.");
  }
  enter(context, scene);
  announce(context, scene, `has joined scene ${scene.id}.`);
}

export function leaveScene(context: Context): void {
  const { game, executor } = context;
  const scene = runningScene(context);
  const part = partIn(game, scene, executor);
  if (!part?.active) throw new Refusal("You are not in that scene.");
  withdraw(game, part);
  const ending = poseOrder(game, scene.id).length === 0 ? ", which ends it" : "";
  announce(context, scene, `has left scene ${scene.id}${ending}.`);
}

export function endScene(context: Context): void {
  const { game, executor } = context;
  const scene = runningScene(context);
  if (!partIn(game, scene, executor)?.active && !game.accounts.hasRole(executor.id, "wizard")) {
    throw permissionDenied("Only someone in the scene can end it.");
  }
  end(game, scene.id);
  announce(context, scene, `has ended scene ${scene.id}. For the log: scene/log ${scene.id}`);
}

export function showOrder(context: Context): void {
  const { game, reply } = context;
  const scene = runningScene(context);
  const rows = poseOrder(game, scene.id).map(({ characterId, actedMs }) => [
    nameOf(game, characterId),
    actedMs === undefined ? "not yet" : `${formatIdle(Date.now() - actedMs)} ago`,
    game.presence.isListening(characterId, locationStream(scene.roomId)) ? "here" : "away",
  ]);
  // Those who are away keep their place, and hold nobody up.
  const next = rows.find(([, , where]) => where === "here")?.[0] ?? "nobody";
  reply(heading(`Scene ${scene.id}: ${scene.title}`));
  reply(table(["Name", "Last Pose", "Where"], rows), `Next to pose: ${next}.`);
}

export function listScenes(context: Context): void {
  const rows = keptScenes(context).map((scene) => [
    scene.id,
    scene.title,
    dateOf(scene.startedMs),
    statusOf(context, scene),
  ]);
  const columns = ["Number", "Title", "Started", "Status"];
  context.reply(rows.length > 0 ? table(columns, rows) : "You have not been in any scenes.");
}

export function forgetScene(context: Context): void {
  const { game, args, reply } = context;
  if (args === "") throw new Refusal("Forget which scene? Give its number.");
  const { scene, part } = keptScene(context, args);
  if (part.active) throw new Refusal("Leave the scene first.");
  forget(game, part, context.executor.name);
  reply(`Scene ${scene.id} is off your list.`);
}

/** One of the caller's own scenes, by number. With none, the one here or else the latest. */
export function keptScene(call: Call, number: string): { scene: Scene; part: Part } {
  const { game, executor } = call;
  const kept = keptScenes(call);
  const scene = number
    ? kept.find(({ id }) => id === number.replace(/^#/, ""))
    : (kept.find((one) => one === sceneAround(game, executor)) ?? kept.at(-1));
  const part = scene && partIn(game, scene, executor);
  if (part) return { scene, part };
  throw new Refusal(number ? "You were not in that scene." : "You have not been in any scenes.");
}

/** Oldest first. */
function keptScenes({ game, executor }: Call): Scene[] {
  return game
    .table(PARTS)
    .where("character", executor.id)
    .map(({ sceneId }) => game.table(SCENES).require(sceneId))
    .sort((a, b) => Number(a.id) - Number(b.id));
}

function sceneHere({ game, executor }: Call): Scene {
  const scene = sceneAround(game, executor);
  if (!scene)
    throw new Refusal('No scene is running here. Type "scene/start <title>" to start one.');
  return scene;
}

/** The scene here, or one of the caller's own elsewhere if they give its number. */
function runningScene(call: Call): Scene {
  const isHere = call.args === "" || call.args === sceneAround(call.game, call.executor)?.id;
  if (isHere) return sceneHere(call);
  const { scene } = keptScene(call, call.args);
  const status = statusOf(call, scene);
  if (status === "left") throw new Refusal("You have left that scene.");
  if (status === "ended") throw new Refusal("That scene has ended.");
  return scene;
}

/** Someone who has left is not told whether it goes on. */
function statusOf({ game, executor }: Call, scene: Scene): "running" | "left" | "ended" {
  const part = partIn(game, scene, executor);
  if (part && hasLeft(scene, part)) return "left";
  return scene.throughSeq === undefined ? "running" : "ended";
}

function enter({ game, executor }: Call, scene: Scene): void {
  const parts = game.table(PARTS);
  parts.put({
    id: partId(scene, executor),
    sceneId: scene.id,
    characterId: executor.id,
    active: true,
    turnSeq: game.journal.seq,
    joinedSeq: (partIn(game, scene, executor) ?? { joinedSeq: game.journal.seq }).joinedSeq,
  });
  if (parts.count("scene", scene.id) > MAX_PARTICIPANTS) {
    throw new Refusal(`A scene can have at most ${MAX_PARTICIPANTS} participants.`);
  }
  if (parts.count("character", executor.id) > MAX_SCENES_KEPT) {
    throw new Refusal(`You can keep at most ${MAX_SCENES_KEPT} scenes. Try: scene/forget <number>`);
  }
}

/** Tells the scene's room, and the actor too if they are elsewhere. */
function announce({ game, executor, reply }: Context, scene: Scene, attempt: string): void {
  const message = `<Scene> ${executor.name} ${attempt}`;
  game.bus.emit({ stream: locationStream(scene.roomId), type: "system", payload: { message } });
  if (executor.locationId !== scene.roomId) reply(message);
}
