// Takes a deleted character out of its scenes. Its lines and its credit stay.
import type { TableSpec } from "../../engine/table.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import { uninvited } from "./membership.ts";
import { depart, giveUp } from "./parts.ts";
import { holdScene, runningScenes, saveScene } from "./records.ts";
import { isInside, isRunning, partOf } from "./scene.ts";
import { FACETS, keptBy } from "./search/facets.ts";
import { USAGE } from "./usage.ts";

const SCENES_PER_TASK = 50;

/** Deleted characters that ended scenes still list as keeping their logs. */
const DUE: TableSpec<{ id: string; name: string }> = { kind: "scene_deletion" };

export function removeCharacter(game: Game, { id, name }: Entity): void {
  for (const scene of runningScenes(game, ({ invitedIds }) => invitedIds.includes(id))) {
    saveScene(game, scene, uninvited(scene, id));
  }
  if (!game.table(USAGE).get(id)) return;
  for (const scene of runningScenes(game, (one) => partOf(one, id))) {
    const part = partOf(scene, id);
    if (!part || part.isForgotten) continue;
    giveUp(game, isInside(part) ? depart(game, scene, part) : scene, id, name);
  }
  game.table(USAGE).delete(id);
  game.table(DUE).put({ id, name });
  giveUpSoon(game, id, name);
}

export function resumeDeletions(game: Game): void {
  for (const { id, name } of game.table(DUE).all()) giveUpSoon(game, id, name);
}

function giveUpSoon(game: Game, id: string, name: string): void {
  game.background.add("Taking a deleted character out of its scenes", async () => {
    const prefix = keptBy(id);
    const keys = await game.collection(FACETS).keys({ prefix, limit: SCENES_PER_TASK });
    const held = await Promise.all(
      keys.map((key) => holdScene(game, Number(key.slice(prefix.length)))),
    );
    return () => {
      // The deletion was undone.
      if (!game.table(DUE).get(id)) return;
      for (const scene of held.flatMap((current) => current() ?? [])) {
        const part = partOf(scene, id);
        const isPlaying = part && isInside(part) && isRunning(scene);
        giveUp(game, isPlaying ? depart(game, scene, part) : scene, id, name);
      }
      if (keys.length < SCENES_PER_TASK) game.table(DUE).delete(id);
      else giveUpSoon(game, id, name);
    };
  });
}
