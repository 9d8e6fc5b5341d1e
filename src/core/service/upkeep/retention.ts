import { DAY_MS } from "../../../platform/certificates/identity.ts";
import { messageOf } from "../../../platform/errors.ts";
import { kindOfStream, locationStream, STREAM_KINDS } from "../../../protocol/streams.ts";
import type { TableSpec } from "../../engine/table.ts";
import { OLD_SCENES, type OldScene } from "../../features/scenes/first-release/records.ts";
import type { Game } from "../../game/game.ts";
import { using } from "../../store/copy.ts";
import { openArchive, type StoreLocation } from "../../store/open.ts";
import type { ClockWatch } from "./clock.ts";
import { repeat } from "./repeat.ts";
import { firstRecord, surelyOlderThan } from "./trusted-time.ts";

/** Long enough for Gateways to attach their sessions again after a restart. */
const FIRST_PASS_MS = 3000;
const BETWEEN_PASSES_MS = DAY_MS / 4;

const OWN_KINDS = [...STREAM_KINDS, "audit"];

const PLUGINS: TableSpec<{ id: string; position?: number }> = { kind: "plugin" };

/** Deletes history that is older than `retention_days` allows, unless something still needs it. */
export async function keepHistoryTrimmed(
  game: Game,
  location: StoreLocation,
  clock: ClockWatch,
  signal: AbortSignal,
): Promise<void> {
  const kinds = Object.keys(game.settings.retention_days).map((typed) => kindOfStream(`${typed}:`));
  if (kinds.length === 0) return;
  for (const kind of kinds.filter((kind) => !OWN_KINDS.includes(kind))) {
    game.log.warn(
      `retention_days: "${kind}" deletes nothing unless a plugin has such streams. The game's own kinds are ${OWN_KINDS.join(", ")}.`,
    );
  }
  await repeat(FIRST_PASS_MS, signal, async () => {
    try {
      const deleted = await trimHistory(game, location, signal, clock.read());
      game.log.info({ deleted }, "Applied retention to the history.");
    } catch (error) {
      game.log.warn(`Cannot delete old history, and will try again later: ${messageOf(error)}`);
    }
    return BETWEEN_PASSES_MS;
  });
}

/** Gives how many events went, by kind of stream. */
export function trimHistory(
  game: Game,
  location: StoreLocation,
  signal: AbortSignal,
  time = firstRecord(Date.now()),
): Promise<Record<string, number>> {
  return using(openArchive(location), async (archive) => {
    const deleted: Record<string, number> = {};
    for (const [typed, days] of Object.entries(game.settings.retention_days)) {
      const kind = kindOfStream(`${typed}:`);
      const { beforeMs, throughSeq } = surelyOlderThan(time, days * DAY_MS);
      deleted[kind] = await archive.deleteEvents(kind, beforeMs, {
        signal,
        nowMs: time.wallMs,
        throughSeq: Math.min(throughSeq, earliestPosition(game)),
        isNeeded: neededEvents(game),
      });
    }
    return deleted;
  });
}

/** Plugins, and sessions that are waiting to resume, will read on from here. */
function earliestPosition(game: Game): number {
  const { sessions, journal } = game;
  let earliest = journal.durableSeq;
  for (const { position = earliest } of game.table(PLUGINS).all()) {
    earliest = Math.min(earliest, position);
  }
  for (const session of sessions.records.all()) {
    if (session.ended || sessions.isHeld(session)) continue;
    earliest = Math.min(earliest, sessions.progress.require(session.id).seenSeq);
  }
  return earliest;
}

/** Pages that nobody has read yet, and the lines of the first release's scenes that someone keeps. */
function neededEvents(game: Game): (stream: string, seq: number) => boolean {
  const scenes = new Map<string, OldScene[]>();
  for (const scene of game.table(OLD_SCENES).all()) {
    const stream = locationStream(scene.roomId);
    scenes.get(stream)?.push(scene) ?? scenes.set(stream, [scene]);
  }
  return (stream, seq) => {
    const [, owner] = /^character:(.*)/.exec(stream) ?? [];
    if (owner && game.world.entities.get(owner)) return seq > game.sessions.seenThrough(owner);
    return (scenes.get(stream) ?? []).some(
      ({ afterSeq, throughSeq = Infinity }) => seq > afterSeq && seq <= throughSeq,
    );
  };
}
