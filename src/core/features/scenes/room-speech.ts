// What is said in a scene's room goes into its log.
import type { Words } from "../../../protocol/catalogue/talk.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import type { SceneSpeech } from "../../world/rules.ts";
import { addLine } from "./adding.ts";
import type { Line } from "./lines.ts";
import { RUNNING, sceneIn } from "./records.ts";
import { isInside, isMember, partOf, type Scene } from "./scene.ts";
import { isInRoom } from "./views.ts";

/** A player's line counts if it is a member there, and anything else's if a member hears it. */
export function sceneFor(
  game: Game,
  player: Entity | undefined,
  place: Entity,
): number | undefined {
  const scene = sceneIn(game, place.id);
  if (!scene) return undefined;
  const counts = player
    ? player.locationId === place.id && isMember(partOf(scene, player.id))
    : scene.parts.some((part) => isMember(part) && isInRoom(game, scene, part.characterId));
  return counts ? Number(scene.id) : undefined;
}

export function onSceneSpeech(game: Game, speech: SceneSpeech): void {
  const { type, name, fields, player, plugin, takesTurn } = speech;
  const scene = game.table(RUNNING).require(`${speech.scene}`);
  const line: Line = {
    form: type === "pose" && fields.no_space ? "semipose" : type,
    name,
    ...wordsOf(game, scene, speech),
    writerId: player?.id,
    plugin,
    isFixed: plugin !== undefined || undefined,
    timeMs: Date.now(),
  };
  addLine(game, scene, line, { isHeardInRoom: true, takesTurn });
}

/** Locks are tested now, for all who are in the scene. Anyone else gets a stranger's wording. */
function wordsOf(game: Game, scene: Scene, speech: SceneSpeech): Pick<Line, "words" | "wordings"> {
  const { fields, fieldsFor } = speech;
  if (!fieldsFor) return { words: styledOf(fields) };
  const words = styledOf(fieldsFor(undefined));
  const readersByWords = new Map<string, string[]>();
  for (const { characterId } of scene.parts.filter(isInside)) {
    const own = styledOf(fieldsFor(game.world.entities.get(characterId)));
    if (own !== words) readersByWords.set(own, [...(readersByWords.get(own) ?? []), characterId]);
  }
  const wordings = Array.from(readersByWords, ([own, readerIds]) => ({ words: own, readerIds }));
  return { words, wordings };
}

function styledOf(fields: Words | undefined): string {
  return fields?.styled ?? fields?.message ?? "";
}
