import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import type { ThrowawayGame } from "./throwaway-game.ts";

/**
 * Waits until the plugins have dealt with every event, including those that they caused. Gives
 * `false` if they are still busy after `patienceMs`.
 */
export async function settle(throwaway: ThrowawayGame, patienceMs: number): Promise<boolean> {
  const { game } = throwaway;
  const untilMs = performance.now() + patienceMs;
  while (performance.now() < untilMs) {
    const before = restingPoint(throwaway);
    if (before === undefined) {
      await sleep(1);
      continue;
    }
    // A commit can start more work: it delivers events, and sends requests.
    await game.background.idle();
    await game.journal.durable();
    await nextTurn();
    if (restingPoint(throwaway) === before) return true;
  }
  return false;
}

/** A count that grows with all that happens, or nothing while a plugin is busy. */
function restingPoint({ game, plugins }: ThrowawayGame): number | undefined {
  const all = plugins.list();
  const isBusy = all.some(
    ({ queueDepth, state }) => queueDepth > 0 || state === "starting" || state === "restarting",
  );
  return isBusy ? undefined : all.reduce((sum, { handled }) => sum + handled, game.journal.seq);
}
