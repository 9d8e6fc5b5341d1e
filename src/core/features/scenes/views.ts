// Who may know what of a scene.
import type { Person, SceneCard, SceneInside, SceneView } from "../../../protocol/scenes/views.ts";
import { locationStream } from "../../../protocol/streams.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import {
  hasSay,
  isInside,
  isMember,
  isPublished,
  isRunning,
  type Part,
  partOf,
  poseOrder,
  type Scene,
  writersOf,
} from "./scene.ts";

/** Someone who may read a log. */
export interface Reader {
  /** Absent for the public. */
  readonly part?: Part | undefined;
  /** Set if it may read only this far. */
  readonly left?: Part["left"];
}

export function readerOf(scene: Scene, characterId: string | undefined): Reader | undefined {
  const found = partOf(scene, characterId);
  const part = found?.isForgotten ? undefined : found;
  if (isPublished(scene)) return { part };
  return part && { part, left: part.left };
}

/** Whether a character may join or watch, and so may know what the scene is. */
export function isWelcome(scene: Scene, { id, locationId }: Entity): boolean {
  if (!isRunning(scene)) return false;
  if (scene.invitedIds.includes(id)) return true;
  if (partOf(scene, id)?.left?.byForce) return false;
  return scene.access === "open" || (scene.access === "local" && locationId === scene.roomId);
}

export function personOf(game: Game, characterId: string, lastKnownName = "someone"): Person {
  const character = game.world.entities.get(characterId);
  return character ? { id: character.id, name: character.name } : { name: lastKnownName };
}

export function isInRoom(game: Game, scene: Scene, characterId: string): boolean {
  return game.presence.isListening(characterId, locationStream(scene.roomId));
}

/** For someone who may read the log, or is welcome. */
export function cardOf(game: Game, scene: Scene, viewerId: string | undefined): SceneCard {
  const { part, left } = readerOf(scene, viewerId) ?? {};
  const viewer = game.world.entities.get(viewerId ?? "");
  const past = viewer && isWelcome(scene, viewer) ? undefined : left;
  const isPublic = isPublished(scene) && !(part && isInside(part));
  const cast = scene.parts.filter(({ role, written, joinedAt }) =>
    isPublic ? written > 0 : role === "member" && joinedAt <= (past?.revision ?? scene.revision),
  );
  const known = {
    number: Number(scene.id),
    roomName: scene.roomName,
    startedMs: scene.startedMs,
    cast: peopleOf(game, cast),
    role: !past && scene.invitedIds.includes(viewerId ?? "") ? ("invited" as const) : part?.role,
    unread: part?.unread ?? 0,
  };
  if (past) {
    const { title } = past;
    return { ...known, title, summary: "", tags: [], warnings: "", date: "", status: "left" };
  }
  const { title, summary, tags, warnings, date } = scene;
  const status = isPublished(scene) ? "published" : isRunning(scene) ? "running" : "ended";
  const [next] = peopleOf(game, poseOrder(scene).slice(0, 1));
  return { ...known, title, summary, tags, warnings, date, status: left ? "left" : status, next };
}

export function viewOf(game: Game, scene: Scene, viewerId: string | undefined): SceneView {
  const reader = readerOf(scene, viewerId);
  const { lines, revision } = reader ? (reader.left ?? scene) : { lines: 0, revision: 0 };
  const part = reader?.part;
  const inside = part && isInside(part) ? insideOf(game, scene, part) : undefined;
  return { ...cardOf(game, scene, viewerId), revision, lines, inside };
}

/** The writers who have not agreed to publish. */
export function yetToAgree(game: Game, scene: Scene): Person[] {
  return peopleOf(
    game,
    writersOf(scene).filter(({ agreesToPublish }) => !agreesToPublish),
  );
}

function insideOf(game: Game, scene: Scene, viewer: Part): SceneInside {
  const inside = scene.parts.filter(isInside);
  const order = poseOrder(scene).map(({ characterId, name, actedMs }) => ({
    ...personOf(game, characterId, name),
    actedMs,
    isHere: isInRoom(game, scene, characterId),
  }));
  const owners = inside.filter(({ characterId }) => characterId === scene.ownerId);
  const watchers = inside.filter((part) => !isMember(part));
  return {
    owner: peopleOf(game, owners)[0],
    access: scene.access,
    hasTemporaryRoom: scene.isTemporary && isRunning(scene),
    order,
    watchers: peopleOf(game, watchers),
    invited: scene.invitedIds.map((id) => personOf(game, id)),
    yetToAgree: yetToAgree(game, scene),
    readThrough: viewer.readThrough,
    mayEnd: hasSay(scene, viewer.characterId),
    mayManage: scene.ownerId === viewer.characterId,
  };
}

function peopleOf(game: Game, parts: readonly Part[]): Person[] {
  return parts.map(({ characterId, name }) => personOf(game, characterId, name));
}
