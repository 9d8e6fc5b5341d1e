import type { Feature } from "../../game/feature.ts";
import { greeting, repose } from "./commands/catching-up.ts";
import { scene, temproom } from "./commands/scene.ts";
import { removeCharacter, resumeDeletions } from "./deletion.ts";
import { describeScene } from "./details.ts";
import { replaceLine, undoLine } from "./editing.ts";
import { endSceneIn } from "./ending.ts";
import { resumeFiling } from "./filing.ts";
import { carryOverRunning } from "./first-release/carry-over.ts";
import { forgetOld, OLD_PARTS } from "./first-release/records.ts";
import { finishScene, restartScene, startScene } from "./lifecycle.ts";
import {
  forgetScene,
  inviteToScene,
  joinScene,
  leaveScene,
  removeFromScene,
  skipTurn,
} from "./membership.ts";
import { poseInScene, rollInScene, tellScene } from "./posing.ts";
import { publishScene, withdrawScene } from "./publishing.ts";
import { currentScenes, followScene, getScene, markRead, readScene } from "./reading.ts";
import { onSceneSpeech, sceneFor } from "./room-speech.ts";
import { searchScenes } from "./search/search.ts";
import { goToScene } from "./temporary-room.ts";

export const scenes: Feature = {
  commands: [scene, temproom, repose],
  operations: [
    ...[getScene, readScene, followScene, currentScenes, searchScenes, markRead],
    ...[startScene, describeScene, finishScene, restartScene, publishScene, withdrawScene],
    ...[joinScene, leaveScene, inviteToScene, removeFromScene, skipTurn, goToScene, forgetScene],
    ...[poseInScene, tellScene, rollInScene, undoLine, replaceLine],
  ],
  start(game) {
    carryOverRunning(game);
    resumeDeletions(game);
    resumeFiling(game);
  },
  greet: greeting,
  sceneFor,
  onSceneSpeech,
  onDestroy: endSceneIn,
  onDelete(game, character) {
    removeCharacter(game, character);
    for (const part of game.table(OLD_PARTS).where("character", character.id)) {
      forgetOld(game, part, character.name);
    }
  },
};
