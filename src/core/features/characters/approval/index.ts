import { text } from "../../../../protocol/blocks.ts";
import type { Feature } from "../../../game/feature.ts";
import { hasPower, isWizard } from "../../../world/authority.ts";
import { policyOf } from "../../community/policy.ts";
import { counted } from "../../talk/format.ts";
import { APPLICATIONS } from "../records.ts";
import { APPROVAL_COMMANDS, describeApplication } from "./commands.ts";
import {
  applicationOf,
  apply,
  approve,
  listApplications,
  markApproval,
  ownApplication,
  reject,
  review,
  unapprove,
  withdraw,
} from "./operations.ts";

export const approval: Feature = {
  commands: APPROVAL_COMMANDS,
  operations: [
    ownApplication,
    apply,
    withdraw,
    listApplications,
    review,
    approve,
    reject,
    unapprove,
  ],
  onCreate(game, { id }, predecessor) {
    const mustApply =
      policyOf(game).approval && !predecessor && game.accounts.roleOf(id) === "player";
    if (mustApply) game.world.entities.update(id, { unapproved: true });
  },
  greet(game, character) {
    if (character.unapproved) return [text(describeApplication(applicationOf(game, character)))];
    const waiting = game.table(APPLICATIONS).count("state", "submitted");
    if (waiting === 0 || !hasPower(game.world, character, "approve")) return [];
    return [text(`${counted(waiting, "application")} to read. Type "+app".`)];
  },
  onRoleChange(game, character) {
    if (!character.unapproved || !isWizard(game.world, character)) return;
    game.table(APPLICATIONS).delete(character.id);
    markApproval(game, character, true);
  },
  onDelete: (game, { id }) => game.table(APPLICATIONS).delete(id),
};
