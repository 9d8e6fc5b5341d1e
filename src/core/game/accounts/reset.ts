import { text } from "../../../protocol/blocks.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Entity } from "../../world/entity.ts";
import type { Game } from "../game.ts";
import type { Session } from "../sessions/sessions.ts";

const CODE_AND_PASSWORD = /^((?:[A-Z2-9]{4}-){3}[A-Z2-9]{4})(?:\s+(.*))?$/is;

export interface Reset {
  readonly code: string;
  readonly newPassword: string;
}

/** Reads `<code> <new password>`. A login takes that in place of a password, so it works in every client. */
export function readReset(typed: string): Reset | undefined {
  const [, code, newPassword = ""] = CODE_AND_PASSWORD.exec(typed) ?? [];
  return code ? { code, newPassword } : undefined;
}

export function wrongCode(): Refusal {
  return new Refusal("That code is wrong, has expired, or has been used.", "Invalid credentials");
}

/** Sets the password and starts a session, or does neither. The code must have been found good. */
export async function resetAndLogIn(
  game: Game,
  { id }: Entity,
  { code, newPassword }: Reset,
  login: { address: string; retryKey?: string | undefined },
): Promise<Session> {
  const { accounts, world } = game;
  if (newPassword === "") throw new Refusal("Follow the code with a space and a new password.");
  const passwordHash = await accounts.passwords.hash(newPassword);
  return game.transact(() => {
    const character = world.entities.get(id);
    // Another login may have used the code during the hash.
    if (!character || !accounts.codes.opensAccount(accounts.accountOf(id).id, code))
      throw wrongCode();
    game.hooks.run("admit", login.address, character);
    accounts.setPassword(accounts.accountOf(id).id, passwordHash);
    const session = game.sessions.start(character, login.address, login.retryKey);
    game.sessions.reply(session, [text("Your new password is set.")]);
    return session;
  });
}
