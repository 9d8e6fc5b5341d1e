// The one way into a scene's log, for a room's speech and for poses from afar.
import type { Game } from "../../game/game.ts";
import { endScene } from "./ending.ts";
import { LINES, type Line, lineKey, sizeOf, textOf } from "./lines.ts";
import { saveScene } from "./records.ts";
import { isInside, type Part, poseOrder, type Scene } from "./scene.ts";
import { relay, willingAudience } from "./telling.ts";
import { charge } from "./usage.ts";
import { isInRoom } from "./views.ts";

export const MAX_LOG_LINES = 10_000;
export const MAX_LOG_MIB = 8;

interface Circumstances {
  /** Those in the scene's room have just heard it there. */
  readonly isHeardInRoom: boolean;
  /** It sends its writer to the back of the pose order. */
  readonly takesTurn: boolean;
}

/** Adds to a running scene, and shows the line to those who are connected. Gives its number. */
export function addLine(
  game: Game,
  before: Scene,
  line: Line,
  { isHeardInRoom, takesTurn }: Circumstances,
): number {
  const { writerId, timeMs } = line;
  const [number, bytes] = [before.lines + 1, sizeOf(line)];
  if (writerId) charge(game, writerId, { bytes });
  game.collection(LINES).put(lineKey(before.id, number), line);

  const hasHeard = (id: string): boolean => isHeardInRoom && isInRoom(game, before, id);
  const afar = willingAudience(game, before, writerId).filter((id) => !hasHeard(id));
  const writer = game.world.entities.get(writerId ?? "");
  const show = (toIds: readonly string[], styled: string): void =>
    relay(game, before, toIds, styled, writer, line.plugin);
  if (line.wordings) for (const id of afar) show([id], textOf(line, id));
  else show(afar, textOf(line));

  const turn = takesTurn && { hadTurn: true, turnAt: before.revision + 1, actedMs: timeMs };
  const parts = before.parts.map((part): Part => {
    if (!isInside(part)) return part;
    const { characterId: id, unread } = part;
    const isSeen = id === writerId || hasHeard(id) || afar.includes(id);
    const read = isSeen ? unread === 0 && { readThrough: number } : { unread: unread + 1 };
    const own = id === writerId && {
      written: part.written + 1,
      bytes: part.bytes + bytes,
      ...turn,
    };
    return { ...part, ...read, ...own };
  });
  const totals = { lines: number, bytes: before.bytes + bytes, activeMs: timeMs };
  const scene = saveScene(game, before, { ...before, ...totals, parts });
  if (isFull(scene)) endScene(game, scene, undefined, "its log is full");
  else noteTurn(game, before, scene);
  return number;
}

export function isFull({ lines, bytes }: Scene): boolean {
  return lines >= MAX_LOG_LINES || bytes >= MAX_LOG_MIB * 1024 * 1024;
}

/** Tells the other features if a change has made it someone else's turn. */
export function noteTurn(game: Game, before: Scene, after: Scene): void {
  const nextId = poseOrder(after)[0]?.characterId;
  const next = game.world.entities.get(nextId ?? "");
  if (!next || nextId === poseOrder(before)[0]?.characterId) return;
  const scene = { number: Number(after.id), title: after.title };
  game.hooks.run("onTurn", next, scene);
}
