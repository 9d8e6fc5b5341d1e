import type { Call } from "../../game/commands/command.ts";
import { type Entity, labelOf } from "../../world/entity.ts";
import { audit } from "../community/staff.ts";

/** A wizard who acts on another character, or on what is theirs, does so as staff. */
export function auditOverreach(call: Call, action: string, target: Entity, detail?: string): void {
  const { game, executor } = call;
  if (target.ownerId !== executor.id && game.accounts.hasRole(executor.id, "wizard")) {
    audit(game, executor, action, labelOf(target), detail);
  }
}
