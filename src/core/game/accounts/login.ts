import type { AuthRequest } from "../../../protocol/gen/holomush/core/v1/core.js";
import type { CreateAccountRequest } from "../../../protocol/gen/holomush/gateway/v1/gateway.js";
import { Refusal } from "../../engine/refusal.ts";
import { checkAvailable } from "../../world/editing.ts";
import type { Entity } from "../../world/entity.ts";
import { charactersCalled } from "../../world/match.ts";
import type { Game } from "../game.ts";
import type { Session } from "../sessions/sessions.ts";
import { readReset, resetAndLogIn, wrongCode } from "./reset.ts";

type Credentials = Omit<AuthRequest, "meta"> & { readonly address: string };

/** Checks a password and starts a session, or throws a `Refusal`. */
export async function logIn(game: Game, credentials: Credentials): Promise<Session> {
  const { address, retryKey } = credentials;
  const { accounts, world, sessions } = game;
  // A tie is nobody: asking which would tell a stranger who plays here.
  const findCharacter = (name: string) => {
    const [character, ...others] = charactersCalled(world, name);
    return others.length === 0 ? character : undefined;
  };
  const findAccount = (name: string) => {
    const character = findCharacter(name);
    return character && accounts.accountOf(character.id);
  };

  const reset = readReset(credentials.password);
  const owner = findCharacter(credentials.username);
  // A code cannot be guessed, so a lockout does not stop it.
  if (reset && owner && accounts.codes.opensAccount(accounts.accountOf(owner.id).id, reset.code)) {
    return resetAndLogIn(game, owner, reset, credentials);
  }

  // Every spelling of a name shares its guesses.
  const username = owner?.name ?? credentials.username;
  accounts.lockouts.refuseIfLocked(username, address);
  const passwordHash = findAccount(username)?.passwordHash;
  const isPassword = (typed: string) => accounts.passwords.matches(typed, passwordHash);
  // A reset that is sent again has used up its code, and its new password is the account's.
  const isResent = reset && sessions.startedWith(retryKey);
  const matches =
    (await isPassword(credentials.password)) || (isResent && (await isPassword(reset.newPassword)));
  // Guesses made all at once get no more answers than guesses made in turn.
  accounts.lockouts.refuseIfLocked(username, address);

  const account = findAccount(username);
  const character = findCharacter(credentials.character || username);
  const isOwn = character && account && accounts.accountOf(character.id).id === account.id;
  if (!matches || !isOwn || account.passwordHash !== passwordHash) {
    accounts.lockouts.recordFailure(username, address);
    if (reset) throw wrongCode();
    throw new Refusal(
      "Either that player does not exist, or has a different password.",
      "Invalid credentials",
    );
  }
  accounts.lockouts.clear(username, address);

  const earlier = sessions.startedWith(retryKey);
  if (earlier?.characterId === character.id) return earlier;
  return game.transact(() => {
    admit(game, address, character);
    return sessions.start(character, address, retryKey);
  });
}

/** Makes an account with one character, or a guest, and starts its session, or throws a `Refusal`. */
export async function register(game: Game, request: CreateAccountRequest): Promise<Session> {
  const { name, password, address, retryKey, guest } = request;
  const { accounts, sessions } = game;
  const earlier = sessions.startedWith(retryKey);
  if (earlier) return earlier;
  if (guest) {
    return game.transact(() => {
      const character = accounts.addGuest();
      admit(game, address, character);
      game.hooks.run("onRegister", character, request);
      return sessions.start(character, address, retryKey);
    });
  }

  admit(game, address);
  game.hooks.run("admitName", checkAvailable(game.world, name));
  const passwordHash = await accounts.passwords.hash(password);
  return (
    sessions.startedWith(retryKey) ??
    game.transact(() => {
      // Registration may have closed during the hash.
      admit(game, address);
      const character = accounts.addCharacter(accounts.create(passwordHash), name, "player");
      game.hooks.run("onRegister", character, request);
      return sessions.start(character, address, retryKey);
    })
  );
}

/** Lets any feature refuse a login or, with no `character`, a new character. */
export function admit(game: Game, address: string, character?: Entity): void {
  game.hooks.run("admit", address, character);
}
