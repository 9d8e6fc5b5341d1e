// A log is public for as long as its scene has ended and every writer agrees.
import { ONE_SCENE } from "../../../protocol/scenes/inputs.ts";
import { notify } from "../../engine/events/notify.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Game } from "../../game/game.ts";
import { defineMutation } from "../../game/operation.ts";
import { hasPower } from "../../world/authority.ts";
import type { Entity } from "../../world/entity.ts";
import { audit } from "../community/staff.ts";
import { checkKeeps } from "./checks.ts";
import { fileSoon, isAbandoned } from "./filing.ts";
import { requireScene, saveScene } from "./records.ts";
import {
  isMember,
  isPublished,
  isRunning,
  partOf,
  type Scene,
  withoutAgreement,
  withPart,
  writersOf,
} from "./scene.ts";
import { yetToAgree } from "./views.ts";

/** Agrees to publish. The first to agree asks the other writers. */
export const publishScene = defineMutation({
  name: "scenes.publish",
  input: ONE_SCENE,
  role: "guest",
  prepare: requireScene,
  run({ game, executor }, _, held) {
    const before = held();
    const { id, title } = before;
    // A writer keeps its say after it has given up the log.
    const writer = writersOf(before).find(({ characterId }) => characterId === executor.id);
    const part = writer ?? checkKeeps(before, executor);
    if (!writer && !isMember(part)) throw new Refusal("Only a scene's members can publish it.");
    if (isRunning(before) || (part.left && !before.isAsked)) {
      throw new Refusal(
        part.left
          ? "You have left that scene. You will be asked if its members want to publish it."
          : "End the scene first.",
      );
    }
    if (writersOf(before).length === 0) throw new Refusal("Nobody has written in that scene.");
    const agreed = withPart(before, executor.id, { agreesToPublish: true });
    const scene = saveScene(game, before, { ...agreed, isAsked: true });
    if (isPublished(scene) && !isPublished(before)) {
      tellWriters(game, scene, executor, `Scene ${id} (${title}) is published.`);
    } else if (!before.isAsked) {
      const request = `would like to publish scene ${id} (${title}). To agree: scene/publish ${id}`;
      tellWriters(game, scene, executor, `${executor.name} ${request}`);
    }
    return { yetToAgree: yetToAgree(game, scene) };
  },
});

/** A writer withdraws its own agreement. Staff can take a log down, which withdraws everyone's. */
export const withdrawScene = defineMutation({
  name: "scenes.unpublish",
  input: ONE_SCENE,
  role: "guest",
  prepare: requireScene,
  run({ game, world, executor }, _, held) {
    const before = held();
    const part = partOf(before, executor.id);
    const isOwn = part?.agreesToPublish && part.written > 0;
    if (!isOwn) {
      if (!isPublished(before) || !hasPower(world, executor, "scenes")) {
        if (!part?.written && !isPublished(before)) checkKeeps(before, executor);
        throw new Refusal("You have not agreed to publish that scene.");
      }
      audit(game, executor, "unpublish scene", `scene ${before.id}`);
    }
    const withdrawn = isOwn
      ? withPart(before, executor.id, { agreesToPublish: undefined })
      : withoutAgreement(before);
    const scene = saveScene(game, before, withdrawn);
    if (isPublished(before)) {
      tellWriters(game, scene, executor, `Scene ${scene.id} is no longer published.`);
    }
    if (isAbandoned(scene)) fileSoon(game, scene.id);
  },
});

function tellWriters(game: Game, scene: Scene, actor: Entity, news: string): void {
  for (const { characterId: id } of writersOf(scene)) {
    if (id !== actor.id && game.world.entities.get(id)) notify(game, id, `<Scene> ${news}`);
  }
}
