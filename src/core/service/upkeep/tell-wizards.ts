import { notify } from "../../engine/events/notify.ts";
import type { Game } from "../../game/game.ts";

/** Those who are away are told at their next login, since few read a server's log. */
export function tellWizards(game: Game, message: string): void {
  game.transact(() => {
    for (const { id } of game.accounts.withRole("wizard")) notify(game, id, message);
  });
}
