import { expandCodes, plainText, withoutControls } from "../../../protocol/markup.ts";
import { ACCESS, DESCRIBE, type Details } from "../../../protocol/scenes/inputs.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Game } from "../../game/game.ts";
import { defineMutation } from "../../game/operation.ts";
import { setAttribute } from "../../world/attributes/editing.ts";
import { checkOwns } from "./checks.ts";
import { fileSoon } from "./filing.ts";
import { requireScene, saveScene } from "./records.ts";
import { isRunning, type Scene, writersOf } from "./scene.ts";
import { announce } from "./telling.ts";
import { viewOf } from "./views.ts";

const MAX_TAGS = 10;
/** What each is called in a refusal, and how many characters it can have. */
const LIMITS = {
  title: ["A title", 80],
  summary: ["A summary", 1000],
  warnings: ["The warnings", 200],
  date: ["A date", 80],
  tag: ["A tag", 30],
  setting: ["A setting", 4000],
} as const;

export const describeScene = defineMutation({
  name: "scenes.describe",
  input: DESCRIBE,
  role: "guest",
  speech: true,
  prepare: requireScene,
  run({ game, executor }, details, held) {
    const before = held();
    checkOwns(before, executor, "change that");
    const scene = saveScene(game, before, withDetails(game, before, details));
    if (scene.access !== before.access) {
      announce(game, scene, executor, `has made scene ${scene.id} ${scene.access}.`);
    }
    if (scene.warnings !== before.warnings && scene.warnings) {
      announce(game, scene, executor, `warns that scene ${scene.id} has: ${scene.warnings}`);
    }
    if (!isRunning(scene)) fileSoon(game, scene.id);
    return viewOf(game, scene, executor.id);
  },
});

/** A `setting` is not part of the scene, and is put on its room at once. */
export function withDetails(game: Game, scene: Scene, details: Details): Scene {
  const { access = scene.access, setting } = details;
  const field = (name: "title" | "summary" | "warnings" | "date"): string => {
    const typed = details[name];
    return typed === undefined ? scene[name] : withinLimit(name, oneLine(typed));
  };
  const typedTags = details.tags?.map((typed) => withinLimit("tag", tagOf(typed)));
  const tags = typedTags ? [...new Set(typedTags.filter(Boolean))] : scene.tags;
  if (tags.length > MAX_TAGS) throw new Refusal(`A scene can have at most ${MAX_TAGS} tags.`);

  const isWider = ACCESS.options.indexOf(access) > ACCESS.options.indexOf(scene.access);
  if (isWider && writersOf(scene).some(({ characterId }) => characterId !== scene.ownerId)) {
    throw new Refusal(
      `Others wrote in this scene while it was ${scene.access}, so it cannot be made ${access}. You can still invite people.`,
    );
  }
  if (setting !== undefined) {
    const room = scene.isTemporary && isRunning(scene) && game.world.entities.get(scene.roomId);
    if (!room) throw new Refusal("Only a scene in a temporary room has a setting.");
    setAttribute(game.world, room, "DESCRIBE", withinLimit("setting", setting));
  }
  const [summary, warnings, date] = [field("summary"), field("warnings"), field("date")];
  return { ...scene, title: field("title") || scene.title, summary, warnings, date, tags, access };
}

export function tagOf(typed: string): string {
  return oneLine(typed).toLowerCase().replace(/^#/, "").replaceAll(" ", "-");
}

function oneLine(typed: string): string {
  const plain = plainText(expandCodes(withoutControls(typed)));
  return plain
    .replace(/\p{Cs}/gu, "\ufffd")
    .replace(/\s+/g, " ")
    .trim();
}

function withinLimit(name: keyof typeof LIMITS, text: string): string {
  const [label, limit] = LIMITS[name];
  if (text.length > limit * 2 || [...text].length > limit) {
    throw new Refusal(`${label} can have at most ${limit} characters.`);
  }
  return text;
}
