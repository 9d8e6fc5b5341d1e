import { CHARACTERS_STREAM } from "../../../../protocol/catalogue/characters.ts";
import { type Application, DECISION } from "../../../../protocol/characters/approval.ts";
import { NOTHING, ONE_CHARACTER } from "../../../../protocol/characters/profiles.ts";
import { expandCodes } from "../../../../protocol/markup.ts";
import { notify } from "../../../engine/events/notify.ts";
import { permissionDenied, Refusal } from "../../../engine/refusal.ts";
import type { Game } from "../../../game/game.ts";
import { type Asker, defineMutation, defineQuery } from "../../../game/operation.ts";
import { isWizard } from "../../../world/authority.ts";
import type { Entity } from "../../../world/entity.ts";
import { audit, checkOutranks } from "../../community/staff.ts";
import { profileOf } from "../profiles/reading.ts";
import { missingFields } from "../profiles/values.ts";
import { APPLICATIONS } from "../records.ts";
import { findPlayer, refOf, shareAccount, tellHolders } from "../subjects.ts";

const MAX_LISTED = 200;
const STAFF = { role: "player", power: "approve" } as const;

export function applicationOf(game: Game, { id }: Entity): Application {
  const character = game.world.entities.require(id);
  const {
    state = character.unapproved ? "draft" : "approved",
    submittedMs,
    reason,
  } = game.table(APPLICATIONS).get(id) ?? {};
  return {
    ...refOf(character),
    state,
    submittedMs,
    reason,
    missing: missingFields(game, character),
  };
}

export const ownApplication = defineQuery({
  name: "approval.mine",
  input: NOTHING,
  role: "player",
  read: ({ game, executor }) => applicationOf(game, executor),
});

export const apply = defineMutation({
  name: "approval.apply",
  input: NOTHING,
  role: "player",
  speech: true,
  run({ game, executor }) {
    const { id, name, state, missing } = applicationOf(game, executor);
    if (state === "approved") throw new Refusal("You are already approved.");
    if (state === "submitted") throw new Refusal("You have applied, and staff have yet to answer.");
    if (missing.length > 0) {
      throw new Refusal(
        `First fill in: ${missing.join(", ")}. Type "+profile/set ${missing[0]}=<text>".`,
      );
    }
    game.table(APPLICATIONS).put({ id, state: "submitted", submittedMs: Date.now() });
    tellHolders(game, "approve", `${name} has applied. Type "+app ${name}".`);
    return applicationOf(game, executor);
  },
});

export const withdraw = defineMutation({
  name: "approval.withdraw",
  input: NOTHING,
  role: "player",
  run({ game, executor }) {
    if (applicationOf(game, executor).state !== "submitted")
      throw new Refusal("You have no application waiting.");
    game.table(APPLICATIONS).delete(executor.id);
    return applicationOf(game, executor);
  },
});

/** Those that have waited longest. */
export const listApplications = defineQuery({
  name: "approval.list",
  input: NOTHING,
  ...STAFF,
  read({ game, world }) {
    const waiting = game.table(APPLICATIONS).where("state", "submitted");
    const oldest = waiting
      .toSorted((a, b) => (a.submittedMs ?? 0) - (b.submittedMs ?? 0))
      .slice(0, MAX_LISTED);
    return {
      applications: oldest.map(({ id }) => applicationOf(game, world.entities.require(id))),
      total: waiting.length,
    };
  },
});

export const review = defineQuery({
  name: "approval.review",
  input: ONE_CHARACTER,
  ...STAFF,
  async read(asker, { character: typed }) {
    const character = findPlayer(asker, typed);
    return {
      application: applicationOf(asker.game, character),
      description: expandCodes(asker.world.attributes.text(character, "DESCRIBE")),
      profile: await profileOf(asker, character),
    };
  },
});

/** It needs no application. */
export const approve = defineMutation({
  name: "approval.approve",
  input: DECISION,
  ...STAFF,
  run(asker, { character: typed, message }) {
    const character = findApplicant(asker, typed);
    if (!character.unapproved) throw new Refusal(`${character.name} is already approved.`);
    asker.game.table(APPLICATIONS).delete(character.id);
    notify(asker.game, character.id, `You are approved. ${expandCodes(message) || "Welcome!"}`);
    return setApproval(asker, character, true);
  },
});

export const reject = defineMutation({
  name: "approval.reject",
  input: DECISION,
  ...STAFF,
  run(asker, { character: typed, message }) {
    const { game, executor } = asker;
    const character = findApplicant(asker, typed);
    if (applicationOf(game, character).state !== "submitted")
      throw new Refusal(`${character.name} has no application waiting.`);
    sendBack(game, character, "Your application needs more work", message);
    audit(game, executor, "reject", character.name);
    return applicationOf(game, character);
  },
});

export const unapprove = defineMutation({
  name: "approval.unapprove",
  input: DECISION,
  ...STAFF,
  run(asker, { character: typed, message }) {
    const { game, world, executor } = asker;
    const character = findApplicant(asker, typed);
    if (character.unapproved) throw new Refusal(`${character.name} is not approved.`);
    if (isWizard(world, character)) throw new Refusal("A wizard is always approved.");
    checkOutranks(game, executor, character);
    sendBack(game, character, "You are no longer approved", message);
    return setApproval(asker, character, false);
  },
});

/** Tells the features and the plugins. */
export function markApproval(game: Game, { id, name }: Entity, isApproved: boolean): void {
  const character = game.world.entities.update(id, { unapproved: isApproved ? undefined : true });
  game.hooks.run("onApprovalChange", character);
  game.bus.emit({
    stream: CHARACTERS_STREAM,
    type: isApproved ? "character_approve" : "character_unapprove",
    payload: { character_id: id, character_name: name },
  });
}

function setApproval(
  { game, executor }: Asker,
  character: Entity,
  isApproved: boolean,
): Application {
  markApproval(game, character, isApproved);
  audit(game, executor, isApproved ? "approve" : "unapprove", character.name);
  return applicationOf(game, character);
}

function findApplicant(asker: Asker, typed: string): Entity {
  const { game, world, executor } = asker;
  const character = findPlayer(asker, typed);
  if (shareAccount(game, executor, character) && !isWizard(world, executor)) {
    throw permissionDenied("Someone else must decide on your own characters.");
  }
  return character;
}

function sendBack(game: Game, { id }: Entity, news: string, message: string): void {
  if (message === "") throw new Refusal("Give a reason, after an = sign.");
  const reason = expandCodes(message);
  game.table(APPLICATIONS).put({ id, state: "rejected", reason });
  notify(game, id, `${news}: ${reason}\nType "+apply" again when you are ready.`);
}
