import type { Call } from "../../game/commands/command.ts";
import { isStaff } from "../../world/authority.ts";
import { type Entity, labelOf } from "../../world/entity.ts";
import { audit } from "../community/staff.ts";

/** Someone with a rank or a power who acts on another character, or on what is theirs, is audited. */
export function auditOverreach(call: Call, action: string, target: Entity, detail?: string): void {
  const { game, world, enactor } = call;
  const isEmpowered =
    isStaff(world, enactor) || Boolean(enactor.powers?.length || enactor.customRoles?.length);
  if (target.ownerId !== enactor.ownerId && isEmpowered) {
    audit(game, world.ownerOf(enactor), action, labelOf(target), detail);
  }
}
