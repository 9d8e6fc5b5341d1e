// Who may read and change which parts of a profile.
import type { Field } from "../../../../protocol/characters/profiles.ts";
import type { Visitor } from "../../../game/operation.ts";
import { isApproved } from "../../../world/approval.ts";
import type { Entity } from "../../../world/entity.ts";
import { policyOf } from "../../community/policy.ts";
import { isGuest } from "../../community/staff.ts";
import { APPLICATIONS, standingOf } from "../records.ts";
import { holds } from "../subjects.ts";
import { is } from "./fields.ts";

/** Someone who has not logged in sees only what staff have let in, or put on offer. */
export function mayFind({ game, executor }: Visitor, character: Entity): boolean {
  return (
    executor !== undefined ||
    isApproved(game.world, character) ||
    standingOf(game, character) === "offered"
  );
}

/** With no `character`: whether it may be read of everyone. */
export function mayRead(reader: Visitor, field: Field, character?: Entity): boolean {
  const isOwn = character !== undefined && reader.executor?.id === character.id;
  return !is(field, "private") || isOwn || holds(reader, "approve");
}

/** Why the editor may not change the field, if it may not. */
export function objectionTo(editor: Visitor, field: Field, character: Entity): string | undefined {
  const { game, world, executor } = editor;
  if (isGuest(game, character)) return "A guest has no profile to fill in.";
  if (holds(editor, "approve")) return undefined;
  if (executor?.id !== character.id) return "Permission denied.";
  if (!is(field, "fixed")) return undefined;
  if (game.table(APPLICATIONS).get(character.id)?.state === "submitted") {
    return `${field.label} cannot change while staff read it. Type "+apply/withdraw" first.`;
  }
  const isSettled = policyOf(game).approval && isApproved(world, character);
  return isSettled ? `You are approved, so only staff can change ${field.label}.` : undefined;
}
