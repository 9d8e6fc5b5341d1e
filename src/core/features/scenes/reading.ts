import * as z from "zod";
import { FOLLOW, MARK_READ, ONE_SCENE, READ } from "../../../protocol/scenes/inputs.ts";
import type { LogPage, SceneCard, SceneUpdate, SceneView } from "../../../protocol/scenes/views.ts";
import {
  defineMutation,
  definePublicQuery,
  defineQuery,
  type Visitor,
} from "../../game/operation.ts";
import { checkKeeps } from "./checks.ts";
import { oldViewOf, readOldLog } from "./first-release/reading.ts";
import { nextChange } from "./followers.ts";
import { linePages, lineViewOf } from "./lines.ts";
import { attendedBy } from "./parts.ts";
import { holdScene, notYours, requireScene, runningScenes, storeScene } from "./records.ts";
import { withPart } from "./scene.ts";
import { cardOf, isWelcome, readerOf, viewOf } from "./views.ts";

const MAX_LISTED = 200;

/** All but the log, for someone who may read that, or may join. */
export const getScene = definePublicQuery({
  name: "scenes.get",
  input: ONE_SCENE,
  async read({ game, executor }, { number }): Promise<SceneView> {
    const scene = (await holdScene(game, number))();
    if (scene && (readerOf(scene, executor?.id) || (executor && isWelcome(scene, executor)))) {
      return viewOf(game, scene, executor?.id);
    }
    const old = oldViewOf(game, number, executor?.id);
    if (!old) throw notYours();
    return old;
  },
});

/** A page has up to 200 lines, and ends with the one that brings it to 128 KiB. */
export const readScene = definePublicQuery({
  name: "scenes.read",
  input: READ,
  read: (visitor, { number, after }) => readLog(visitor, number, after),
});

/** Answers once the scene has changed from `revision`, or after 25 seconds. Ask again to follow it. */
export const followScene = defineQuery({
  name: "scenes.follow",
  input: FOLLOW,
  role: "guest",
  async read(asker, { number, revision, after }): Promise<SceneUpdate> {
    const { game, executor } = asker;
    const held = await requireScene(asker, { number });
    const reader = readerOf(held(), executor.id);
    if (!reader) throw notYours();
    const { left } = reader;
    // Someone who has left must not learn when the scene changes.
    if ((left ?? held()).revision === revision) {
      await nextChange(game, executor.id, left ? undefined : held().id);
    }
    const page = await readLog(asker, number, after);
    const { editedAt } = held();
    await game.journal.durable();
    return { ...page, isEdited: editedAt > revision && editedAt <= page.scene.revision };
  },
});

export const markRead = defineMutation({
  name: "scenes.markRead",
  input: MARK_READ,
  role: "guest",
  prepare: requireScene,
  run({ game, executor }, { through }, held) {
    const scene = held();
    const part = checkKeeps(scene, executor);
    const { lines } = part.left ?? scene;
    const readThrough = Math.min(through, lines);
    if (readThrough <= part.readThrough) return;
    const unread = Math.min(part.unread, lines - readThrough);
    storeScene(game, scene, withPart(scene, executor.id, { readThrough, unread }));
  },
});

/** The running scenes that the asker is in, and the newest 200 others that it may join. */
export const currentScenes = defineQuery({
  name: "scenes.current",
  input: z.object({}),
  role: "guest",
  read({ game, executor }): { mine: SceneCard[]; joinable: SceneCard[] } {
    const mine = attendedBy(game, executor.id);
    const others = runningScenes(game, (one) => !mine.includes(one) && isWelcome(one, executor));
    return {
      mine: mine.map((scene) => cardOf(game, scene, executor.id)),
      joinable: others.slice(-MAX_LISTED).map((scene) => cardOf(game, scene, executor.id)),
    };
  },
});

async function readLog(visitor: Visitor, number: number, after: number): Promise<LogPage> {
  const { game, executor } = visitor;
  const held = await holdScene(game, number);
  // Lines are read after this, so the page has all that the scene's revision stands for.
  const scene = held();
  if (!scene) return readOldLog(game, number, executor?.id, after);
  const reader = readerOf(scene, executor?.id);
  if (!reader) throw notYours();
  const last = (reader.left ?? scene).lines;
  const { value: stored = [] } = await linePages(game, scene.id, Math.min(after, last)).next();
  // The reader may have been removed, or the log withdrawn, meanwhile.
  const current = held();
  const stillReader = current && readerOf(current, executor?.id);
  if (!stillReader) throw notYours();
  const lines = stored
    .filter((line) => line.number <= Math.min(last, stillReader.left?.lines ?? last))
    .map((line) => lineViewOf(game, scene, stillReader, line));
  const reached = lines.at(-1)?.number ?? last;
  const next = reached < last ? reached : undefined;
  return { scene: viewOf(game, scene, executor?.id), lines, next };
}
