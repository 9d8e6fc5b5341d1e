import { text } from "../../../../protocol/blocks.ts";
import { notify } from "../../../engine/events/notify.ts";
import { Refusal } from "../../../engine/refusal.ts";
import type { Feature } from "../../../game/feature.ts";
import { hasPower, isWizard } from "../../../world/authority.ts";
import { counted } from "../../talk/format.ts";
import { RETIREMENTS } from "../records.ts";
import { claim, denyClaim, grantClaim, listClaims, unclaim } from "./claims.ts";
import { rosterCommand } from "./command.ts";
import { IDLE_WARNINGS, listIdle, spareIdle, sweepIdle, undoSweep, warnIdle } from "./idle.ts";
import { idleCommand } from "./idle-command.ts";
import {
  listRoster,
  offerCharacter,
  restoreCharacter,
  retireCharacter,
  withdrawOffer,
} from "./offers.ts";
import { CLAIMS, mayReturn, noticeOfRetirement, restore } from "./retirement.ts";

export const roster: Feature = {
  commands: [rosterCommand, idleCommand],
  operations: [
    ...[listRoster, retireCharacter, restoreCharacter, offerCharacter, withdrawOffer],
    ...[listClaims, claim, unclaim, grantClaim, denyClaim],
    ...[listIdle, warnIdle, spareIdle, sweepIdle, undoSweep],
  ],
  admit(game, _address, character) {
    const retirement = character && game.table(RETIREMENTS).get(character.id);
    if (retirement && !mayReturn(retirement)) throw new Refusal(noticeOfRetirement(character.name));
  },
  greet(game, character) {
    const waiting = game.table(CLAIMS).size;
    if (waiting === 0 || !hasPower(game.world, character, "roster")) return [];
    return [text(`${counted(waiting, "claim")} on the roster to answer. Type "+roster/claims".`)];
  },
  onConnect(game, character) {
    game.table(IDLE_WARNINGS).delete(character.id);
    if (!game.table(RETIREMENTS).get(character.id)) return;
    restore(game, character);
    notify(game, character.id, `${character.name} is no longer retired. Welcome back.`);
  },
  onRoleChange(game, character) {
    // It would count as a wizard who can log in.
    if (isWizard(game.world, character) && game.table(RETIREMENTS).get(character.id)) {
      throw new Refusal(
        `${character.name} is retired. Type "+roster/restore ${character.name}" first.`,
      );
    }
  },
  onDelete(game, character) {
    restore(game, character);
    game.table(IDLE_WARNINGS).delete(character.id);
    for (const { id } of game.table(CLAIMS).where("claimant", character.id))
      game.table(CLAIMS).delete(id);
  },
};
