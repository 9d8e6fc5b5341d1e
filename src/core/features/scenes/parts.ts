// Coming into a scene and going out of it. Who may is for the caller to check.
import { Refusal } from "../../engine/refusal.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import { noteTurn } from "./adding.ts";
import { archive } from "./ending.ts";
import { fileSoon, isAbandoned } from "./filing.ts";
import { runningScenes, saveScene, storeScene } from "./records.ts";
import {
  isInside,
  isMember,
  MAX_PARTICIPANTS,
  type Part,
  partOf,
  type Scene,
  withPart,
} from "./scene.ts";
import { sendBack } from "./temporary-room.ts";
import { charge } from "./usage.ts";

/** Running scenes are in memory, and each may have a room. */
export const MAX_SCENES_AT_ONCE = 30;

export function attendedBy(game: Game, characterId: string): Scene[] {
  return runningScenes(game, ({ parts }) =>
    parts.some((part) => part.characterId === characterId && isInside(part)),
  );
}

export function checkHasTime(game: Game, character: Entity): void {
  if (attendedBy(game, character.id).length >= MAX_SCENES_AT_ONCE) {
    throw new Refusal(`You can be in at most ${MAX_SCENES_AT_ONCE} running scenes.`);
  }
}

/** Gives the scene with the character inside, for the caller to save. */
export function withJoiner(game: Game, scene: Scene, joiner: Entity, role: Part["role"]): Scene {
  const { id: characterId, name } = joiner;
  const earlier = partOf(scene, characterId);
  if (!earlier || earlier.isForgotten) charge(game, characterId, { kept: 1 });
  const turnAt = scene.revision + 1;
  const base = earlier ?? { joinedAt: turnAt, written: 0, bytes: 0, readThrough: 0, unread: 0 };
  const missed = scene.lines - (earlier ? (earlier.left ?? scene).lines : 0);
  const part: Part = {
    ...base,
    ...{ characterId, name, role, turnAt, unread: base.unread + missed },
    ...{ hadTurn: undefined, left: undefined, isForgotten: undefined },
  };
  const invitedIds = scene.invitedIds.filter((id) => id !== characterId);
  if (earlier) return withPart({ ...scene, invitedIds }, characterId, part);
  return { ...scene, invitedIds, parts: [...withSpace(scene.parts), part] };
}

/** Whether the scene would have no members without this one. */
export function isLastMember(scene: Scene, characterId: string): boolean {
  return !scene.parts.some((part) => isMember(part) && part.characterId !== characterId);
}

/** A scene ends when its last member leaves. If its owner leaves, the earliest member has it. */
export function depart(game: Game, before: Scene, part: Part, byForce = false): Scene {
  const { characterId } = part;
  if (isLastMember(before, characterId)) return archive(game, before);
  const { lines, revision, title } = before;
  const without = withPart(before, characterId, { left: { lines, revision, title, byForce } });
  const scene = saveScene(game, before, withOwner(without));
  sendBack(game, scene, part);
  noteTurn(game, before, scene);
  return scene;
}

/** For a character that has left, or whose scene has ended. It is still credited under `name`. */
export function giveUp(game: Game, before: Scene, characterId: string, name: string): void {
  const scene = withOwner(withPart(before, characterId, { isForgotten: true, name }));
  storeScene(game, before, scene);
  charge(game, characterId, { kept: -1 });
  if (isAbandoned(scene)) fileSoon(game, scene.id);
}

export function withOwner(scene: Scene): Scene {
  if (isMember(partOf(scene, scene.ownerId))) return scene;
  return { ...scene, ownerId: scene.parts.find(isMember)?.characterId ?? scene.ownerId };
}

/** Past the limit, the log stops crediting someone who wrote nothing and does not keep it. */
function withSpace(parts: readonly Part[]): readonly Part[] {
  if (parts.length < MAX_PARTICIPANTS) return parts;
  const spare = parts.find(
    ({ isForgotten, bytes, left }) => isForgotten && !bytes && !left?.byForce,
  );
  if (!spare) throw new Refusal(`A scene can have at most ${MAX_PARTICIPANTS} participants.`);
  return parts.filter((part) => part !== spare);
}
