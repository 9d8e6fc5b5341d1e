import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import { type Entity, labelOf } from "../../world/entity.ts";
import { audit } from "./staff.ts";

export const suspects: Feature = {
  onConnect: (game, character) => noteSuspect(game, character, "connected"),
  onDisconnect: (game, character) => noteSuspect(game, character, "disconnected"),
};

/** Puts what a character did in the audit log, if staff have flagged it `suspect`. */
export function noteSuspect(game: Game, character: Entity, what: string): void {
  if (character.flags.includes("suspect"))
    audit(game, character, "suspect", labelOf(character), what);
}
