import { NOTHING, ONE_CHARACTER } from "../../../../protocol/characters/profiles.ts";
import { ANSWER_CLAIM, CLAIM, type Claim } from "../../../../protocol/characters/roster.ts";
import { expandCodes } from "../../../../protocol/markup.ts";
import { notify } from "../../../engine/events/notify.ts";
import { Refusal } from "../../../engine/refusal.ts";
import type { Game } from "../../../game/game.ts";
import { type Asker, defineMutation, defineQuery } from "../../../game/operation.ts";
import type { Entity } from "../../../world/entity.ts";
import { policyOf } from "../../community/policy.ts";
import { audit } from "../../community/staff.ts";
import { RETIREMENTS } from "../records.ts";
import { findPlayer, holds, refOf, shareAccount, tellHolders } from "../subjects.ts";
import { findOffered, ROSTER_STAFF } from "./offers.ts";
import { CLAIMS, restore } from "./retirement.ts";

const MAX_CLAIMS_PER_CLAIMANT = 3;
const MAX_LISTED = 100;

const claimId = (character: Entity, claimant: Entity): string => `${character.id} ${claimant.id}`;

/** Oldest first: all for staff, and for anyone else their own. */
export const listClaims = defineQuery({
  name: "roster.claims",
  input: NOTHING,
  role: "player",
  read(asker): Claim[] {
    const { game, world, executor } = asker;
    const claims = game.table(CLAIMS);
    const rows = holds(asker, "roster") ? [...claims.all()] : claims.where("claimant", executor.id);
    return rows
      .toSorted((a, b) => a.madeMs - b.madeMs)
      .slice(0, MAX_LISTED)
      .map(({ characterId, claimantId, reason, madeMs }) => ({
        character: refOf(world.entities.require(characterId)),
        claimant: refOf(world.entities.require(claimantId)),
        reason,
        madeMs,
      }));
  },
});

export const claim = defineMutation({
  name: "roster.claim",
  input: CLAIM,
  role: "player",
  speech: true,
  run(asker, { character: typed, reason }) {
    const { game, executor } = asker;
    const character = findOffered(asker, typed);
    checkRoom(game, character, executor);
    if (game.table(RETIREMENTS).get(character.id)?.offer?.isOpen) {
      return { ...refOf(give(game, character, executor, undefined)), isGranted: true };
    }
    const claims = game.table(CLAIMS);
    const id = claimId(character, executor);
    claims.put({
      id,
      characterId: character.id,
      claimantId: executor.id,
      reason: expandCodes(reason),
      madeMs: Date.now(),
    });
    if (claims.count("claimant", executor.id) > MAX_CLAIMS_PER_CLAIMANT) {
      throw new Refusal(
        `You can have ${MAX_CLAIMS_PER_CLAIMANT} claims waiting. "+roster/unclaim" takes one back.`,
      );
    }
    tellHolders(
      game,
      "roster",
      `${executor.name} asks to play ${character.name}. Type "+roster/claims".`,
    );
    return { ...refOf(character), isGranted: false };
  },
});

export const unclaim = defineMutation({
  name: "roster.unclaim",
  input: ONE_CHARACTER,
  role: "player",
  run: (asker, { character }) => refOf(takeClaim(asker, { character, claimant: "me" }).character),
});

export const grantClaim = defineMutation({
  name: "roster.grant",
  input: ANSWER_CLAIM,
  ...ROSTER_STAFF,
  run(asker, input) {
    const { character, claimant } = takeClaim(asker, input);
    checkRoom(asker.game, character, claimant);
    return refOf(give(asker.game, character, claimant, asker.executor));
  },
});

export const denyClaim = defineMutation({
  name: "roster.deny",
  input: ANSWER_CLAIM,
  ...ROSTER_STAFF,
  run(asker, input) {
    const { character, claimant } = takeClaim(asker, input);
    notify(asker.game, claimant.id, `The staff have declined your claim on ${character.name}.`);
    audit(asker.game, asker.executor, "roster/deny", character.name);
    return refOf(character);
  },
});

function takeClaim(asker: Asker, typed: { character: string; claimant: string }) {
  const character = findOffered(asker, typed.character);
  const claimant = findPlayer(asker, typed.claimant);
  const id = claimId(character, claimant);
  if (!asker.game.table(CLAIMS).get(id))
    throw new Refusal(`${claimant.name} has not claimed ${character.name}.`);
  asker.game.table(CLAIMS).delete(id);
  return { character, claimant };
}

function checkRoom(game: Game, character: Entity, claimant: Entity): void {
  const limit = policyOf(game).max_characters;
  const owned = game.accounts.charactersOf(game.accounts.accountOf(claimant.id).id);
  if (owned.filter(({ id }) => id !== character.id).length >= limit) {
    throw new Refusal(`${claimant.name}'s account has as many characters as one may: ${limit}.`);
  }
}

/** Its own player gets it back as it was. The audit entry does not say whose alt it has become. */
function give(game: Game, character: Entity, claimant: Entity, by: Entity | undefined): Entity {
  game.table(CLAIMS).delete(claimId(character, claimant));
  restore(game, character);
  const given = shareAccount(game, character, claimant)
    ? character
    : game.accounts.handOver(character.id, game.accounts.accountOf(claimant.id));
  notify(
    game,
    claimant.id,
    `${given.name} is yours. To play, log in with: connect "${given.name}" <your password>`,
  );
  audit(game, by ?? given, by ? "roster/grant" : "roster/claim", given.name);
  return given;
}
