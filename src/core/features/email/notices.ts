// What the game writes to a verified address. No email quotes what a player wrote.
import type { Notice } from "../../../protocol/characters/email.ts";
import { CODE_LIFE_MS } from "../../game/accounts/one-time-codes.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import { charactersCalled } from "../../world/match.ts";
import { policyOf } from "../community/policy.ts";
import { sanctionOn } from "../community/sanctions.ts";
import { canEmail, contactOf } from "./addresses.ts";
import { CODE, type Email, post, slotOf } from "./outbox.ts";

const NOTICE_REST_MS = 60 * 60_000;

/** Does nothing if the account has no verified address, or is banned. */
export function emailCharacter(
  game: Game,
  character: Entity,
  topic: string,
  email: Omit<Email, "to">,
): void {
  const { id, address } = contactOf(game, character.id);
  if (!address || !canEmail(game) || sanctionOn(game, "ban", character)) return;
  post(game, id, `${topic} ${character.id}`, { ...email, to: address });
}

/** For a character who is away, and whose player has asked for such notices. */
export function emailNotice(game: Game, character: Entity, notice: Notice, news: string): void {
  if (
    game.world.isConnected(character.id) ||
    !contactOf(game, character.id).notices.includes(notice)
  )
    return;
  const text = `${news}, on ${policyOf(game).game_name}.\n\nTo stop these notices, log in and type: @email/notices none`;
  emailCharacter(game, character, notice, { subject: news, text, restMs: NOTICE_REST_MS });
}

/** Anyone may ask, so the answer says nothing of the name. */
export function requestReset(game: Game, typedName: string): string {
  if (!canEmail(game))
    return "This game sends no email. Ask its staff for a code that sets a new password.";
  const [character, ...others] = charactersCalled(game.world, typedName);
  if (character && others.length === 0) postReset(game, character);
  return "If that character has a verified email address, a code has been sent to it within the hour. If not, ask the staff for one.";
}

/** It does not replace a code that still works, and so sends one an hour at most. */
function postReset(game: Game, character: Entity): void {
  const { id, address } = contactOf(game, character.id);
  const { email, dueMs } = slotOf(game, id, "reset");
  if (!address || email || dueMs > Date.now() || sanctionOn(game, "ban", character)) return;
  const text = [
    `Someone has asked for a new password for ${character.name}, on ${policyOf(game).game_name}. If that was you, type this at the login screen within an hour:`,
    `connect "${character.name}" ${CODE} <new password>`,
    "In a browser, put the code, a space and the new password in the password box.",
    "If it was not you, do nothing. Your password has not changed.",
  ].join("\n\n");
  post(game, id, "reset", {
    to: address,
    subject: "A code for a new password",
    text,
    code: "reset",
    restMs: CODE_LIFE_MS.reset,
  });
}
