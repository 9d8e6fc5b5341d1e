// The refusals that several mutations share. Someone who has left is not told whether it goes on.
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import type { Entity } from "../../world/entity.ts";
import { notYours } from "./records.ts";
import { isRunning, type Part, partOf, type Scene } from "./scene.ts";
import { isWelcome } from "./views.ts";

export function checkKeeps(scene: Scene, character: Entity): Part {
  const part = partOf(scene, character.id);
  if (part && !part.isForgotten) return part;
  throw isWelcome(scene, character) ? new Refusal("You are not in that scene.") : notYours();
}

export function checkInside(scene: Scene, character: Entity): Part {
  const part = checkKeeps(scene, character);
  if (part.left) throw new Refusal("You have left that scene.");
  return part;
}

/** It is a member or a watcher of a running scene. */
export function checkAttends(scene: Scene, character: Entity): Part {
  const part = checkInside(scene, character);
  if (!isRunning(scene)) throw new Refusal("That scene has ended.");
  return part;
}

export function checkPlays(scene: Scene, character: Entity): Part {
  const part = checkAttends(scene, character);
  if (part.role === "member") return part;
  throw new Refusal(`You are only watching. To take part: scene/join ${scene.id}`);
}

export function checkOwns(scene: Scene, character: Entity, action: string): void {
  checkInside(scene, character);
  if (scene.ownerId !== character.id) {
    throw permissionDenied(`Only the scene's owner can ${action}.`);
  }
}
