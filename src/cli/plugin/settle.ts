import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import type { PluginInfo } from "../../plugins/slot.ts";
import type { ThrowawayGame } from "./throwaway-game.ts";

const isBusy = ({ queueDepth, state }: PluginInfo): boolean =>
  queueDepth > 0 || state === "starting" || state === "restarting";

/**
 * Waits until the plugins have dealt with every event, including those that they caused. Gives
 * `false` if they are still busy after `patienceMs`.
 */
export async function settle(
  { game, plugins }: ThrowawayGame,
  patienceMs: number,
): Promise<boolean> {
  for (
    const untilMs = performance.now() + patienceMs;
    performance.now() < untilMs;
    await sleep(1)
  ) {
    await game.background.idle();
    await nextTurn();
    if (game.journal.durableSeq === game.journal.seq && !plugins.list().some(isBusy)) return true;
  }
  return false;
}
