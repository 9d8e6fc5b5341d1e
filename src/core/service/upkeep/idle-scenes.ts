import { setImmediate as nextTurn } from "node:timers/promises";
import { endIfIdle } from "../../features/scenes/ending.ts";
import { RUNNING } from "../../features/scenes/records.ts";
import type { Game } from "../../game/game.ts";
import { repeat } from "./repeat.ts";

const BETWEEN_PASSES_MS = 10 * 60_000;

export function keepEndingIdleScenes(game: Game, signal: AbortSignal): Promise<void> {
  return repeat(BETWEEN_PASSES_MS, signal, async () => {
    await endIdleScenes(game, Date.now(), signal).catch((error: unknown) =>
      game.log.error({ err: error }, "Idle scenes could not be ended."),
    );
    return BETWEEN_PASSES_MS;
  });
}

/** Others play on between one scene and the next. */
export async function endIdleScenes(game: Game, nowMs: number, signal: AbortSignal): Promise<void> {
  for (const { id } of [...game.table(RUNNING).all()]) {
    if (signal.aborted || game.journal.failure) return;
    if (endIfIdle(game, id, nowMs)) await nextTurn();
  }
}
