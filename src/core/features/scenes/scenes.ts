// A scene stores no text. Its lines are the room's own events, marked with its number.

import type { TableSpec } from "../../engine/table.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import { nameOf } from "../talk/people.ts";

export interface Scene {
  /** Its number, as text. */
  readonly id: string;
  readonly title: string;
  readonly roomId: string;
  /** As it was at the start. */
  readonly roomName: string;
  readonly startedMs: number;
  readonly afterSeq: number;
  /** Set once it has ended. */
  readonly throughSeq?: number;
  /** Those who took part and no longer keep the log, or no longer exist. It still credits them. */
  readonly formerCast?: readonly Credit[];
}

export interface Credit {
  readonly characterId: string;
  /** As it was last known. */
  readonly name: string;
  readonly joinedSeq?: number | undefined;
}

export const MAX_PARTICIPANTS = 200;

/** A character's part in a scene. It lasts for as long as the character keeps the log. */
export interface Part {
  readonly id: string;
  readonly sceneId: string;
  readonly characterId: string;
  /** It has not left, and the scene has not ended. */
  readonly active: boolean;
  /** The end of the log when it joined or last acted. The lowest is next in the pose order. */
  readonly turnSeq: number;
  readonly actedMs?: number;
  /** The end of the log when it first joined. The first release did not record it. */
  readonly joinedSeq?: number | undefined;
  /** The end of the log when it left, if the scene went on. It is told nothing of what came later. */
  readonly leftSeq?: number;
}

export const SCENES: TableSpec<Scene, "runningIn"> = {
  kind: "scene",
  indexes: { runningIn: (scene) => (scene.throughSeq === undefined ? scene.roomId : undefined) },
};

export const PARTS: TableSpec<Part, "scene" | "character"> = {
  kind: "scene_part",
  indexes: { scene: (part) => part.sceneId, character: (part) => part.characterId },
};

export const partId = (scene: Scene, character: Entity): string => `${scene.id} ${character.id}`;

export function sceneAround(game: Game, character: Entity): Scene | undefined {
  return game.table(SCENES).where("runningIn", character.locationId ?? "")[0];
}

export function partIn(game: Game, scene: Scene, character: Entity): Part | undefined {
  return game.table(PARTS).get(partId(scene, character));
}

/** If a character is in its room's scene, sends it to the back of the order and gives the number. */
export function takeTurn(
  game: Game,
  character: Entity | undefined,
  place: Entity,
): number | undefined {
  if (!character) {
    const [running] = game.table(SCENES).where("runningIn", place.id);
    return running && Number(running.id);
  }
  if (character.locationId !== place.id) return undefined;
  const scene = sceneAround(game, character);
  const part = scene && partIn(game, scene, character);
  if (!part?.active) return undefined;
  game.table(PARTS).update(part.id, { turnSeq: game.journal.seq, actedMs: Date.now() });
  return Number(part.sceneId);
}

/** Who is next comes first: those who have not acted yet, and then whoever has waited longest. */
export function poseOrder(game: Game, sceneId: string): Part[] {
  const hasActed = (part: Part): number => Number(part.actedMs !== undefined);
  return game
    .table(PARTS)
    .where("scene", sceneId)
    .filter(({ active }) => active)
    .sort((a, b) => hasActed(a) - hasActed(b) || a.turnSeq - b.turnSeq);
}

/** A scene ends when its last participant leaves. */
export function withdraw(game: Game, part: Part): void {
  if (!part.active) return;
  const { seq } = game.journal;
  if (poseOrder(game, part.sceneId).length === 1) end(game, part.sceneId);
  else game.table(PARTS).update(part.id, { active: false, leftSeq: seq });
}

export function end(game: Game, sceneId: string): void {
  for (const { id } of poseOrder(game, sceneId)) game.table(PARTS).update(id, { active: false });
  game.table(SCENES).update(sceneId, { throughSeq: game.journal.seq });
}

/** Whether the scene went on after this character left it. */
export function hasLeft(scene: Scene, part: Part): boolean {
  return !part.active && (part.leftSeq !== undefined || scene.throughSeq === undefined);
}

/** Those who had joined by the time that a reader left, as names by id. */
export function castOf(game: Game, scene: Scene, reader: Part): Map<string, string> {
  const present = game.table(PARTS).where("scene", scene.id);
  const credits = [...(scene.formerCast ?? []), ...present.map((part) => ({ ...part, name: "" }))];
  return new Map(
    credits
      .filter(({ joinedSeq = 0 }) => joinedSeq < (reader.leftSeq ?? Number.POSITIVE_INFINITY))
      .map(({ characterId, name }) => [characterId, nameOf(game, characterId, name)]),
  );
}

/** A scene is deleted when nobody keeps it. */
export function forget(game: Game, part: Part, name: string): void {
  withdraw(game, part);
  const parts = game.table(PARTS);
  parts.delete(part.id);
  const scenes = game.table(SCENES);
  if (parts.count("scene", part.sceneId) === 0) {
    scenes.delete(part.sceneId);
    return;
  }
  const { characterId, joinedSeq } = part;
  const { formerCast = [] } = scenes.require(part.sceneId);
  const others = formerCast.filter((credit) => credit.characterId !== characterId);
  // Past the limit, the log credits only those who have a line in it.
  if (others.length >= MAX_PARTICIPANTS) return;
  scenes.update(part.sceneId, { formerCast: [...others, { characterId, name, joinedSeq }] });
}
