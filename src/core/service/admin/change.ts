import type { Game } from "../../game/game.ts";

/** Changes the game, and gives the result once that is durable. A paused game is left alone. */
export async function change<T>(game: Game, work: () => T): Promise<T> {
  if (game.journal.failure) throw game.journal.failure;
  const result = game.transact(work);
  await game.journal.durable();
  return result;
}
