// Changing a line that is in the log. The old words go, and a mark stays.
import { REPLACE, UNDO } from "../../../protocol/scenes/inputs.ts";
import type { Held } from "../../engine/held-items.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import type { Game } from "../../game/game.ts";
import { type Asker, defineMutation } from "../../game/operation.ts";
import type { Entity } from "../../world/entity.ts";
import { MAX_LOG_MIB } from "./adding.ts";
import { checkInside, checkKeeps } from "./checks.ts";
import { fileSoon } from "./filing.ts";
import { LINES, type Line, lineKey, linePages, sizeOf, textOf } from "./lines.ts";
import { checkMaySpeak, styledWords } from "./posing.ts";
import { requireScene, saveScene } from "./records.ts";
import { isRunning, partOf, type Scene, withPart } from "./scene.ts";
import { relay, willingAudience } from "./telling.ts";
import { charge } from "./usage.ts";

interface Target {
  readonly scene: () => Scene;
  readonly number: number;
  readonly held: Held<Line>;
}

/** The scene's owner may also take out a deleted character's line, which would block publishing. */
export const undoLine = defineMutation({
  name: "scenes.undo",
  input: UNDO,
  role: "guest",
  prepare: findLine,
  run({ game, world, executor }, _, target) {
    const scene = target.scene();
    checkKeeps(scene, executor);
    const line = standing(target);
    const isOrphan = line.writerId !== undefined && !world.entities.get(line.writerId);
    if (!isOrphan || scene.ownerId !== executor.id) checkOwnWords(line, executor);
    const { form, writerId, timeMs } = line;
    const change = { kind: "undone", revision: scene.revision + 1 } as const;
    rewrite(game, target, { form, name: "", words: "", writerId, timeMs, change });
    tell(game, scene, executor, `${executor.name} takes back pose ${target.number}.`);
    return { line: target.number };
  },
});

export const replaceLine = defineMutation({
  name: "scenes.replace",
  input: REPLACE,
  role: "guest",
  speech: true,
  prepare: findLine,
  run({ game, executor }, { text }, target) {
    const scene = target.scene();
    checkInside(scene, executor);
    checkOwnWords(standing(target), executor);
    checkMaySpeak(game, scene, executor, true);
    const change = { kind: "replaced", revision: scene.revision + 1 } as const;
    const line = { ...standing(target), words: styledWords(text), change };
    rewrite(game, target, line);
    tell(game, scene, executor, `${executor.name} replaces pose ${target.number}: ${textOf(line)}`);
    return { line: target.number };
  },
});

async function findLine(
  asker: Asker,
  input: { number: number; line?: number | undefined },
): Promise<Target> {
  const { game, executor } = asker;
  const scene = await requireScene(asker, input);
  const { left } = checkKeeps(scene(), executor);
  const number = input.line ?? (await latestBy(game, scene(), executor));
  if (left && number > left.lines) throw new Refusal("That scene has no such pose.");
  return { scene, number, held: await game.collection(LINES).hold(lineKey(scene().id, number)) };
}

async function latestBy(game: Game, scene: Scene, writer: Entity): Promise<number> {
  for await (const lines of linePages(game, scene.id, scene.lines + 1, true)) {
    const found = lines.find(
      ({ writerId, isFixed, change }) =>
        writerId === writer.id && !isFixed && change?.kind !== "undone",
    );
    if (found) return found.number;
  }
  throw new Refusal("You have no pose in that scene.");
}

function standing({ held: { value } }: Target): Line {
  if (!value) throw new Refusal("That scene has no such pose.");
  if (value.change?.kind === "undone") throw new Refusal("That pose has been taken back.");
  return value;
}

function checkOwnWords({ writerId, isFixed }: Line, character: Entity): void {
  if (writerId !== character.id) throw permissionDenied("That pose is not yours.");
  if (isFixed)
    throw permissionDenied("Dice, and what a plugin has said for you, stay as they are.");
}

function rewrite(game: Game, target: Target, line: Line): void {
  const before = target.scene();
  const growth = sizeOf(line) - sizeOf(standing(target));
  const bytes = before.bytes + growth;
  if (line.change?.kind === "replaced" && growth > 0 && bytes > MAX_LOG_MIB * 1024 * 1024) {
    throw new Refusal(`A scene's log can hold ${MAX_LOG_MIB} MiB.`);
  }
  const part = partOf(before, line.writerId);
  if (!part) throw new Error("A line's writer has no part in its scene.");
  const written = part.written - Number(line.change?.kind === "undone");
  charge(game, part.characterId, { bytes: growth });
  game.collection(LINES).put(target.held.key, line);
  const changed = withPart(before, part.characterId, { written, bytes: part.bytes + growth });
  saveScene(game, before, { ...changed, bytes, editedAt: before.revision + 1 });
  if (!isRunning(before)) fileSoon(game, before.id);
}

function tell(game: Game, scene: Scene, editor: Entity, news: string): void {
  const toIds = new Set(willingAudience(game, scene, editor.id));
  if (game.world.isConnected(editor.id)) toIds.add(editor.id);
  relay(game, scene, [...toIds], news, editor);
}
