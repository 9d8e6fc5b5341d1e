// What an ended scene needs that takes reading its whole log, and so is done in the background.
import { plainText } from "../../../protocol/markup.ts";
import type { Engine } from "../../engine/engine.ts";
import type { TableSpec } from "../../engine/table.ts";
import { LINES, lineKey, linePages, textOf } from "./lines.ts";
import { deleteRecord, holdScene } from "./records.ts";
import { isPublished, isRunning, type Scene } from "./scene.ts";
import { Vocabulary } from "./search/words.ts";
import { charge } from "./usage.ts";

/** By scene. It lets the work survive a crash, and be asked for twice but done once. */
const DUE: TableSpec<{ id: string }> = { kind: "scene_filing" };

/** A published log stays when everyone has forgotten it. */
export function isAbandoned(scene: Scene): boolean {
  return !isRunning(scene) && !isPublished(scene) && scene.parts.every((part) => part.isForgotten);
}

/** Has an ended scene's words indexed afresh or, if nobody keeps it, has it deleted. */
export function fileSoon(engine: Engine, sceneId: string): void {
  engine.table(DUE).put({ id: sceneId });
  engine.background.add("Filing a scene", () => prepareFiling(engine, sceneId));
}

export function resumeFiling(engine: Engine): void {
  for (const { id } of [...engine.table(DUE).all()]) engine.transact(() => fileSoon(engine, id));
}

async function prepareFiling(engine: Engine, id: string): Promise<() => void> {
  const due = engine.table(DUE);
  const request = due.get(id);
  if (!request) return () => {};
  const held = await holdScene(engine, Number(id));
  const scene = held();
  const isKept = scene && !isAbandoned(scene);
  const vocabulary = isKept ? await vocabularyOf(engine, scene) : new Vocabulary();
  const storeWords = await vocabulary.prepareToStore(engine, Number(id));
  return () => {
    // A later request has a task of its own, which will see the later change.
    if (due.get(id) !== request) return;
    const current = held();
    // Its last writer has agreed to publish it meanwhile.
    if (!isKept && current && !isAbandoned(current)) return fileSoon(engine, id);
    due.delete(id);
    storeWords();
    if (current && !isKept) erase(engine, current);
  };
}

async function vocabularyOf(engine: Engine, scene: Scene): Promise<Vocabulary> {
  const vocabulary = new Vocabulary();
  vocabulary.add([scene.title, scene.summary, ...scene.tags].join(" "));
  for await (const lines of linePages(engine, scene.id, 0)) {
    for (const line of lines) {
      if (line.change?.kind !== "undone") vocabulary.add(plainText(textOf(line)));
    }
  }
  return vocabulary;
}

function erase(engine: Engine, scene: Scene): void {
  const lines = engine.collection(LINES);
  for (let number = 1; number <= scene.lines; number++) lines.delete(lineKey(scene.id, number));
  for (const { characterId, bytes } of scene.parts) charge(engine, characterId, { bytes: -bytes });
  deleteRecord(engine, scene);
}
