import { text } from "../../../protocol/blocks.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import { policyOf } from "./policy.ts";
import { isGuest } from "./staff.ts";

export const guests: Feature = {
  // The Core may have stopped between a guest's leaving and its removal.
  start: removeDeparted,
  admit(game, _address, character) {
    if (!character || !isGuest(game, character)) return;
    const policy = policyOf(game);
    if (!policy.guests) throw new Refusal("This game does not take guests.");
    const present = game.accounts.withRole("guest").filter(({ id }) => game.world.isConnected(id));
    if (present.length >= policy.max_guests) {
      throw new Refusal("There is no room for another guest just now. Please try again later.");
    }
  },
  greet(game, character) {
    if (!isGuest(game, character)) return [];
    return [text(`You are visiting as ${character.name}, who is gone for good when you leave.`)];
  },
  onDisconnect(game, character) {
    // Not at once, because other features have yet to see this character disconnect.
    if (isGuest(game, character)) game.journal.afterCommit(() => removeDeparted(game));
  },
};

function removeDeparted(game: Game): void {
  for (const { id } of game.accounts.withRole("guest")) {
    if (game.world.isConnected(id)) continue;
    try {
      game.transact(() => game.accounts.removeCharacter(id));
    } catch (error) {
      game.log.error({ err: error }, "A guest could not be removed.");
    }
  }
}
