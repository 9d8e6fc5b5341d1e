// The first release's scenes store no text. Their lines are the room's own events, marked with the
// scene's number, and each participant may read only those that it was there to hear.
import type { Engine } from "../../../engine/engine.ts";
import type { TableSpec } from "../../../engine/table.ts";
import { MAX_PARTICIPANTS } from "../scene.ts";

export interface OldScene {
  /** Its number, as text. */
  readonly id: string;
  readonly title: string;
  readonly roomId: string;
  readonly roomName: string;
  readonly startedMs: number;
  readonly afterSeq: number;
  /** Set once it has ended. */
  readonly throughSeq?: number;
  /** Those who took part and no longer keep the log, or no longer exist. It still credits them. */
  readonly formerCast?: readonly { readonly characterId: string; readonly name: string }[];
}

/** It lasts for as long as the character keeps the log. */
export interface OldPart {
  readonly id: string;
  readonly sceneId: string;
  readonly characterId: string;
  /** It has not left, and the scene has not ended. */
  readonly active: boolean;
  /** The end of the log when it joined or last acted. */
  readonly turnSeq: number;
  readonly actedMs?: number;
}

export const OLD_SCENES: TableSpec<OldScene> = { kind: "scene" };

export const OLD_PARTS: TableSpec<OldPart, "scene" | "character"> = {
  kind: "scene_part",
  indexes: { scene: (part) => part.sceneId, character: (part) => part.characterId },
};

export function oldPartOf(engine: Engine, number: number, characterId = ""): OldPart | undefined {
  return engine.table(OLD_PARTS).get(`${number} ${characterId}`);
}

/** A scene is deleted when nobody keeps it. */
export function forgetOld(engine: Engine, part: OldPart, name: string): void {
  const { sceneId, characterId } = part;
  const [scenes, parts] = [engine.table(OLD_SCENES), engine.table(OLD_PARTS)];
  parts.delete(part.id);
  const { formerCast = [] } = scenes.require(sceneId);
  if (parts.count("scene", sceneId) === 0) scenes.delete(sceneId);
  else if (formerCast.length < MAX_PARTICIPANTS) {
    scenes.update(sceneId, { formerCast: [...formerCast, { characterId, name }] });
  }
}
