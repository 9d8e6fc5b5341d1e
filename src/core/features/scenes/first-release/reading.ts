import { describeEvent } from "../../../../protocol/describe-event.ts";
import { payloadOf } from "../../../../protocol/events.ts";
import type { LineView, LogPage, SceneView } from "../../../../protocol/scenes/views.ts";
import { locationStream } from "../../../../protocol/streams.ts";
import { heardPages } from "../../../engine/events/history.ts";
import type { Game } from "../../../game/game.ts";
import { notYours } from "../records.ts";
import { personOf } from "../views.ts";
import { OLD_PARTS, OLD_SCENES, oldPartOf } from "./records.ts";

const ONLOOKER = { isActor: false, nospoof: false };

/** Lowest first. */
export function oldNumbersKeptBy(game: Game, characterId: string): number[] {
  const parts = game.table(OLD_PARTS).where("character", characterId);
  return parts.map(({ sceneId }) => Number(sceneId)).sort((a, b) => a - b);
}

/** Only for a participant. */
export function oldViewOf(game: Game, number: number, viewerId?: string): SceneView | undefined {
  if (!oldPartOf(game, number, viewerId)) return undefined;
  const {
    id,
    title,
    roomName,
    startedMs,
    formerCast = [],
  } = game.table(OLD_SCENES).require(`${number}`);
  const keepers = game.table(OLD_PARTS).where("scene", id);
  const cast = [
    ...keepers.map(({ characterId }) => personOf(game, characterId)),
    ...formerCast.map(({ characterId, name }) => personOf(game, characterId, name)),
  ];
  return {
    ...{ number, title, roomName, startedMs, cast, status: "ended", role: "member" },
    ...{ summary: "", tags: [], warnings: "", date: "", unread: 0, revision: 0 },
  };
}

/** A line's number is its event's. */
export async function readOldLog(
  game: Game,
  number: number,
  readerId: string | undefined,
  after: number,
): Promise<LogPage> {
  const scene = oldViewOf(game, number, readerId);
  if (!scene || !readerId) throw notYours();
  const { roomId, afterSeq, throughSeq = afterSeq } = game.table(OLD_SCENES).require(`${number}`);
  const range = {
    afterSeq: Math.max(afterSeq, after),
    throughSeq: Math.min(throughSeq, game.journal.durableSeq),
    newestFirst: false,
    audiences: locationStream(roomId),
  };
  for await (const { events, rest } of heardPages(game.store, readerId, range)) {
    const lines = events
      .filter((event) => event.actorKind !== "plugin" && payloadOf(event).scene === number)
      .map(
        (event): LineView => ({
          number: event.seq,
          timeMs: event.timeMs,
          form: event.type === "say" || event.type === "pose" ? event.type : "emit",
          text: describeEvent(event, ONLOOKER) ?? "",
          writer: personOf(game, event.actorId, String(payloadOf(event).character_name)),
        }),
      );
    const next = rest.afterSeq < rest.throughSeq ? rest.afterSeq : undefined;
    if (lines.length > 0) return { scene, lines, next };
  }
  return { scene, lines: [] };
}
