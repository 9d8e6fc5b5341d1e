// A running scene is in memory, because a room's speech joins it at once. An ended one is on disk.
import type { CollectionSpec } from "../../engine/collection.ts";
import type { Engine } from "../../engine/engine.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import type { Entity } from "../../world/entity.ts";
import { oldPartOf } from "./first-release/records.ts";
import { wakeFollowers } from "./followers.ts";
import { isRunning, padded, type Scene } from "./scene.ts";
import { updateFacets } from "./search/facets.ts";

export const RUNNING: TableSpec<Scene, "room"> = {
  kind: "running_scene",
  indexes: { room: (scene) => scene.roomId },
};

/** By padded number. */
export const ENDED: CollectionSpec<Scene> = { name: "ended_scene" };

/** Numbers are never reused. */
const COUNTER: TableSpec<{ id: "scenes"; last: number }> = { kind: "scene_counter" };

export function nextNumber(engine: Engine): number {
  const last = (engine.table(COUNTER).get("scenes")?.last ?? 0) + 1;
  return engine.table(COUNTER).put({ id: "scenes", last }).last;
}

export function sceneIn(engine: Engine, placeId: string | undefined): Scene | undefined {
  return engine.table(RUNNING).where("room", placeId ?? "")[0];
}

/** Oldest first. */
export function runningScenes(engine: Engine, test: (scene: Scene) => unknown): Scene[] {
  return [...engine.table(RUNNING).all()].filter(test).sort((a, b) => Number(a.id) - Number(b.id));
}

/** Gives a function that gives the scene as it then is, even if it has ended or restarted since. */
export async function holdScene(engine: Engine, number: number): Promise<() => Scene | undefined> {
  const ended = await engine.collection(ENDED).hold(padded(number));
  return () => engine.table(RUNNING).get(String(number)) ?? ended.value;
}

/** The same words for a scene that does not exist and one that is none of the asker's business. */
export const notYours = (): Refusal => new Refusal("You were not in that scene.");

/** A mutation's `prepare`, for one that names a scene. */
export async function requireScene(
  { game, executor }: { game: Engine; executor: Entity },
  { number }: { number: number },
): Promise<() => Scene> {
  if (oldPartOf(game, number, executor.id)) {
    throw new Refusal("That scene has ended, and is older than shared logs. It can only be read.");
  }
  const held = await holdScene(game, number);
  return () => {
    const scene = held();
    if (!scene) throw notYours();
    return scene;
  };
}

/** Stores a change that others can see, as the next revision. */
export function saveScene(engine: Engine, before: Scene | undefined, changed: Scene): Scene {
  const after = { ...changed, revision: (before?.revision ?? 0) + 1 };
  storeScene(engine, before, after);
  wakeFollowers(engine, after.id);
  return after;
}

/** Stores a change that concerns one character alone, such as how far it has read. */
export function storeScene(engine: Engine, before: Scene | undefined, after: Scene): void {
  const [running, ended] = [engine.table(RUNNING), engine.collection(ENDED)];
  if (isRunning(after)) {
    running.put(after);
    if (before && !isRunning(before)) ended.delete(padded(after.id));
  } else {
    running.delete(after.id);
    ended.put(padded(after.id), after);
  }
  updateFacets(engine, before, after);
}

/** For an ended scene. Its lines and words are for the caller to delete. */
export function deleteRecord(engine: Engine, scene: Scene): void {
  engine.collection(ENDED).delete(padded(scene.id));
  updateFacets(engine, scene, undefined);
}
