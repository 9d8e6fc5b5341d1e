import {
  CHOOSE_NOTICES,
  type EmailSettings,
  NOTICES,
  SET_EMAIL,
  VERIFY_EMAIL,
} from "../../../protocol/characters/email.ts";
import { NOTHING } from "../../../protocol/characters/profiles.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Asker, defineMutation, defineQuery } from "../../game/operation.ts";
import { policyOf } from "../community/policy.ts";
import { CONTACTS, type Contact, canEmail, contactOf, replaceAddress } from "./addresses.ts";
import { CODE, cancel, post } from "./outbox.ts";

/** So that nobody can have the game pester a stranger. */
const MAX_VERIFICATIONS_PER_DAY = 5;
const DAY_MS = 86_400_000;
/** Wrong passwords here count together, from whatever address. */
const LOCKOUT_PLACE = "email";

export const getEmail = defineQuery({
  name: "email.get",
  input: NOTHING,
  role: "player",
  read: settingsOf,
});

/** It takes the password, since whoever has the address can reset that. */
export const setEmail = defineMutation({
  name: "email.set",
  input: SET_EMAIL,
  role: "player",
  async prepare({ game, executor }, { password }) {
    if (!canEmail(game))
      throw new Refusal(
        "This game sends no email. If you forget your password, ask the staff for a code.",
      );
    const { lockouts, passwords } = game.accounts;
    const { passwordHash } = game.accounts.accountOf(executor.id);
    lockouts.refuseIfLocked(executor.name, LOCKOUT_PLACE);
    const matches = await passwords.matches(password, passwordHash);
    lockouts.refuseIfLocked(executor.name, LOCKOUT_PLACE);
    if (!matches) lockouts.recordFailure(executor.name, LOCKOUT_PLACE);
    return matches && passwordHash;
  },
  run(asker, { address }, provenHash) {
    const { game, executor } = asker;
    if (provenHash !== game.accounts.accountOf(executor.id).passwordHash)
      throw new Refusal("That is not your password.");
    const contact = contactOf(game, executor.id);
    const recent = contact.askedMs.filter((ms) => Math.abs(Date.now() - ms) < DAY_MS);
    if (recent.length >= MAX_VERIFICATIONS_PER_DAY) {
      throw new Refusal(
        `You can ask for ${MAX_VERIFICATIONS_PER_DAY} codes in a day. Try again tomorrow.`,
      );
    }
    game.accounts.codes.revoke(contact.id, "verify");
    const text = `Someone has given this address to ${policyOf(game).game_name}. If that was you, type this in the game within a day:\n\n@email/verify ${CODE}\n\nIf it was not you, do nothing.`;
    post(game, contact.id, "verify", {
      to: address,
      subject: "Verify your address",
      text,
      code: "verify",
    });
    return update(asker, { pending: address, askedMs: [...recent, Date.now()] });
  },
});

export const verifyEmail = defineMutation({
  name: "email.verify",
  input: VERIFY_EMAIL,
  role: "player",
  run(asker, { code }) {
    const { id, pending } = contactOf(asker.game, asker.executor.id);
    if (!pending || !asker.game.accounts.codes.matches(id, "verify", code)) {
      throw new Refusal(
        'That code is wrong, or has expired. "@email <address>=<password>" sends another.',
      );
    }
    return changeAddress(asker, pending);
  },
});

export const removeEmail = defineMutation({
  name: "email.remove",
  input: NOTHING,
  role: "player",
  run: (asker) => changeAddress(asker, undefined),
});

export const chooseNotices = defineMutation({
  name: "email.chooseNotices",
  input: CHOOSE_NOTICES,
  role: "player",
  run(asker, { notices }) {
    const { id } = contactOf(asker.game, asker.executor.id);
    for (const notice of NOTICES) if (!notices.includes(notice)) cancel(asker.game, id, notice);
    return update(asker, { notices: NOTICES.filter((notice) => notices.includes(notice)) });
  },
});

function settingsOf({ game, executor }: Asker): EmailSettings {
  const { address, pending, notices } = contactOf(game, executor.id);
  return { isAvailable: canEmail(game), address, pending, notices };
}

function update(asker: Asker, changes: Partial<Contact>): EmailSettings {
  asker.game.table(CONTACTS).put({ ...contactOf(asker.game, asker.executor.id), ...changes });
  return settingsOf(asker);
}

function changeAddress(asker: Asker, address: string | undefined): EmailSettings {
  replaceAddress(asker.game, asker.executor.id, address);
  return settingsOf(asker);
}
