// A room that lasts as long as its scene. It has no exits, and counts toward nobody's quota.
import { SYSTEM } from "../../../protocol/events.ts";
import { ONE_SCENE } from "../../../protocol/scenes/inputs.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Game } from "../../game/game.ts";
import { defineMutation } from "../../game/operation.ts";
import { evict, move } from "../../world/actions/move.ts";
import { setAttribute } from "../../world/attributes/editing.ts";
import { destroy } from "../../world/destruction.ts";
import type { Entity } from "../../world/entity.ts";
import { passesLock } from "../../world/locks/index.ts";
import { checkLock } from "../../world/messages.ts";
import { checkAttends } from "./checks.ts";
import { requireScene, sceneIn, storeScene } from "./records.ts";
import { type Part, type Scene, withPart } from "./scene.ts";

/** The start room's owner has it, so that no player can link to it or keep it. */
export function createRoomFor({ world }: Game, number: number | string): Entity {
  const { ownerId } = world.startRoom;
  const flags = ["floating", "unfindable"];
  const room = world.create({ kind: "room", name: `Scene ${number}`, ownerId, flags });
  const description = `This room lasts as long as its scene. "scene/leave" takes you back, and the scene's owner can describe it with "scene/set setting=<text>".`;
  setAttribute(world, room, "DESCRIBE", description);
  return room;
}

export const goToScene = defineMutation({
  name: "scenes.go",
  input: ONE_SCENE,
  role: "guest",
  prepare: requireScene,
  run: ({ game, executor }, _, scene) => enterRoom(game, scene(), executor),
});

export function enterRoom(game: Game, scene: Scene, character: Entity): void {
  const { world } = game;
  checkAttends(scene, character);
  if (character.locationId === scene.roomId) throw new Refusal("You are already there.");
  if (!scene.isTemporary) {
    throw new Refusal(`That scene is in ${scene.roomName}. Walk there, or use scene/pose.`);
  }
  const from = world.placeAround(character);
  checkLock({ world, executor: character, target: from }, "leave", "You can't leave.");
  const previous = sceneIn(game, from.id);
  const cameFromId = previous?.isTemporary
    ? previous.parts.find(({ characterId }) => characterId === character.id)?.cameFromId
    : from.id;
  storeScene(game, scene, withPart(scene, character.id, { cameFromId }));
  move(world, character, world.entities.require(scene.roomId));
}

/** Takes someone out of a temporary room: to where they were, if its locks let them in, or home. */
export function sendBack({ world }: Game, scene: Scene, { characterId, cameFromId }: Part): void {
  const character = world.entities.get(characterId);
  if (!scene.isTemporary || character?.locationId !== scene.roomId) return;
  const origin = world.entities.get(cameFromId ?? "");
  const isOpen = origin?.kind === "room" && passesLock(world, origin.locks?.enter, character);
  evict(world, character, isOpen ? origin : world.homeOf(character), { by: SYSTEM });
}

/** A room that a wizard has since made safe, or the start room, stays. */
export function closeRoom(game: Game, scene: Scene): void {
  const { world } = game;
  const room = world.entities.get(scene.roomId);
  if (!scene.isTemporary || !room) return;
  for (const part of scene.parts) sendBack(game, scene, part);
  if (room.id === world.startRoom.id || room.flags.includes("safe")) return;
  destroy(world, room, { by: SYSTEM });
}
