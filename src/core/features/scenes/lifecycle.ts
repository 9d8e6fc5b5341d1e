// Starting, ending and restarting.
import { ONE_SCENE, START } from "../../../protocol/scenes/inputs.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import type { Game } from "../../game/game.ts";
import { defineMutation } from "../../game/operation.ts";
import { hasPower } from "../../world/authority.ts";
import type { Entity } from "../../world/entity.ts";
import { audit } from "../community/staff.ts";
import { isFull } from "./adding.ts";
import { checkAttends, checkInside } from "./checks.ts";
import { withDetails } from "./details.ts";
import { endScene } from "./ending.ts";
import { checkHasTime, withJoiner } from "./parts.ts";
import { nextNumber, requireScene, saveScene, sceneIn } from "./records.ts";
import { hasSay, isPublished, isRunning, type Scene, withoutAgreement } from "./scene.ts";
import { announce } from "./telling.ts";
import { createRoomFor } from "./temporary-room.ts";
import { isWelcome, viewOf } from "./views.ts";

/** With no parts yet, and not saved. */
export function blankScene(number: number, ownerId: string, room: Entity): Scene {
  const nowMs = Date.now();
  return {
    ...{ id: String(number), ownerId, access: "local", parts: [], invitedIds: [] },
    ...{ title: room.name, summary: "", tags: [], warnings: "", date: "" },
    ...{ roomId: room.id, roomName: room.name, isTemporary: false },
    ...{ startedMs: nowMs, activeMs: nowMs, lines: 0, bytes: 0, revision: 0, editedAt: 0 },
  };
}

export const startScene = defineMutation({
  name: "scenes.start",
  input: START,
  role: "guest",
  speech: true,
  run({ game, world, executor }, { temporary, ...details }) {
    if (temporary) checkMayMakeRoom(game, executor);
    else if (sceneIn(game, executor.locationId)) {
      throw new Refusal(
        'A scene is already running here. Type "scene/join" to join it, or "+temproom" for a room of your own.',
      );
    }
    checkHasTime(game, executor);
    const number = nextNumber(game);
    const room = temporary ? createRoomFor(game, number) : world.locationOf(executor);
    const blank = blankScene(number, executor.id, room);
    const placed: Scene = temporary ? { ...blank, isTemporary: true, access: "private" } : blank;
    const described = withDetails(game, placed, details);
    const scene = saveScene(game, undefined, withJoiner(game, described, executor, "member"));
    announce(game, scene, executor, `has started scene ${number}: ${scene.title}`);
    return viewOf(game, scene, executor.id);
  },
});

export const finishScene = defineMutation({
  name: "scenes.end",
  input: ONE_SCENE,
  role: "guest",
  prepare: requireScene,
  run({ game, world, executor }, _, held) {
    const scene = held();
    const isStaff = isRunning(scene) && hasPower(world, executor, "scenes");
    if (!isStaff && !isWelcome(scene, executor)) checkAttends(scene, executor);
    if (!hasSay(scene, executor.id)) {
      if (!isStaff)
        throw permissionDenied("Only its owner, or a member who has posed, can end it.");
      audit(game, executor, "end scene", `scene ${scene.id}`);
    }
    endScene(game, scene, executor);
  },
});

/** It goes on in its own room if the asker is there and that is free, and else in a temporary one. */
export const restartScene = defineMutation({
  name: "scenes.restart",
  input: ONE_SCENE,
  role: "guest",
  speech: true,
  prepare: requireScene,
  run({ game, executor }, _, held) {
    const before = held();
    checkInside(before, executor);
    if (isRunning(before)) throw new Refusal("That scene is running.");
    if (!hasSay(before, executor.id)) {
      throw permissionDenied("Only its owner, or a member who has posed, can restart it.");
    }
    if (isFull(before)) throw new Refusal("That scene's log is full. Start another.");
    checkHasTime(game, executor);
    const isTemporary = executor.locationId !== before.roomId || !!sceneIn(game, before.roomId);
    if (isTemporary) checkMayMakeRoom(game, executor);
    const scene = saveScene(game, before, {
      ...withoutAgreement(before),
      ...{ endedMs: undefined, isAsked: undefined, activeMs: Date.now(), isTemporary },
      roomId: isTemporary ? createRoomFor(game, before.id).id : before.roomId,
    });
    const notes = [
      isTemporary ? ` To go there: scene/go ${scene.id}` : "",
      isPublished(before) ? " (It is no longer published.)" : "",
    ];
    announce(game, scene, executor, `has restarted scene ${scene.id}.${notes.join("")}`);
    return viewOf(game, scene, executor.id);
  },
});

function checkMayMakeRoom({ world }: Game, character: Entity): void {
  if (!world.hasRole(character, "player")) {
    throw permissionDenied("Guests cannot make temporary rooms.");
  }
}
