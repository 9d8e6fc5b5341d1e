import { notify } from "../../../engine/events/notify.ts";
import type { Game } from "../../../game/game.ts";
import { blankScene } from "../lifecycle.ts";
import { withJoiner } from "../parts.ts";
import { nextNumber, saveScene } from "../records.ts";
import { type Scene, withPart } from "../scene.ts";
import { OLD_PARTS, OLD_SCENES, type OldScene } from "./records.ts";

/**
 * A scene that the first release left running ends, so that its lines keep their rule. Its members
 * go on in a new one, with the same title and pose order.
 */
export function carryOverRunning(game: Game): void {
  for (const old of [...game.table(OLD_SCENES).all()]) {
    if (old.throughSeq === undefined) game.transact(() => carryOver(game, old));
  }
}

function carryOver(game: Game, old: OldScene): void {
  const parts = game.table(OLD_PARTS);
  const members = parts
    .where("scene", old.id)
    .filter(({ active }) => active)
    .sort((a, b) => a.turnSeq - b.turnSeq);
  game.table(OLD_SCENES).update(old.id, { throughSeq: game.journal.seq });
  for (const { id } of members) parts.update(id, { active: false });
  const room = game.world.entities.get(old.roomId);
  if (!room || !members[0]) return;

  let scene: Scene = {
    ...blankScene(nextNumber(game), members[0].characterId, room),
    title: old.title,
  };
  const news = `<Scene> Scene ${old.id} (${old.title}) goes on as scene ${scene.id}, in which every member can read every pose.`;
  for (const { characterId, actedMs } of members) {
    scene = withJoiner(game, scene, game.world.entities.require(characterId), "member");
    // Equal turns keep the order of the parts.
    scene = withPart(scene, characterId, { actedMs, hadTurn: actedMs !== undefined });
    notify(game, characterId, news);
  }
  saveScene(game, undefined, scene);
}
