import { notify } from "../../engine/events/notify.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import { policyOf } from "../community/policy.ts";
import { counted } from "../talk/format.ts";
import { fileSoon } from "./filing.ts";
import { RUNNING, saveScene, sceneIn } from "./records.ts";
import { isInside, type Scene } from "./scene.ts";
import { announce } from "./telling.ts";
import { closeRoom } from "./temporary-room.ts";

const DAY_MS = 24 * 60 * 60 * 1000;

/** Says who ended it or, with no `actor`, the `reason` why it ended by itself. */
export function endScene(game: Game, scene: Scene, actor: Entity | undefined, reason = ""): Scene {
  const { id } = scene;
  const news = actor ? `has ended scene ${id}` : `Scene ${id} has ended, because ${reason}`;
  announce(game, scene, actor, `${news}. For the log: scene/log ${id}`);
  return archive(game, scene);
}

/** Ends a scene, and tells those who are away, who will see it at their next login. */
export function archive(game: Game, before: Scene, { keepsRoom = false } = {}): Scene {
  const scene = saveScene(game, before, { ...before, endedMs: Date.now(), invitedIds: [] });
  for (const { characterId, unread } of scene.parts.filter(isInside)) {
    if (game.world.isConnected(characterId)) continue;
    const missed =
      unread > 0 ? ` You missed ${counted(unread, "pose")}: scene/read ${scene.id}` : "";
    notify(game, characterId, `<Scene> Scene ${scene.id} (${scene.title}) has ended.${missed}`);
  }
  fileSoon(game, scene.id);
  if (!keepsRoom) closeRoom(game, scene);
  return scene;
}

/** For a place that is about to be destroyed. */
export function endSceneIn(game: Game, place: Entity): void {
  const scene = sceneIn(game, place.id);
  if (!scene) return;
  const { id } = scene;
  const news = `Scene ${id} has ended, because its room is gone. For the log: scene/log ${id}`;
  announce(game, scene, undefined, news);
  archive(game, scene, { keepsRoom: true });
}

/** Runs its own transaction. Gives whether it ended the scene. */
export function endIfIdle(game: Game, sceneId: string, nowMs: number): boolean {
  const scene = game.table(RUNNING).get(sceneId);
  const days = policyOf(game).scene_idle_days;
  if (!scene || nowMs - scene.activeMs < days * DAY_MS) return false;
  game.transact(() =>
    endScene(game, scene, undefined, `nobody has posed for ${counted(days, "day")}`),
  );
  return true;
}
