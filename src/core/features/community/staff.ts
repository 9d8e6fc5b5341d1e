// Every staff action is a function of (game, who did it, ...) that runs inside a transaction, throws
// a `Refusal` to say no, and writes its own audit entry. Commands and the admin CLI share them.

import type { PayloadOf } from "../../../protocol/catalogue/index.ts";
import { SYSTEM } from "../../../protocol/events.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import type { Game } from "../../game/game.ts";
import { actorOf, type Entity } from "../../world/entity.ts";
import { characterCalled } from "../../world/match.ts";
import { nameKey } from "../../world/names.ts";
import { outranks } from "../../world/rank.ts";

/** Who takes a staff action: a character, or whoever runs the admin CLI. */
export type Staff = Entity | "cli";

export const STAFF_TOPIC = "Running the game";

/** No character listens to it. */
export const AUDIT_STREAM = "audit:staff";

/** Names are as they were at the time. */
export type AuditEntry = PayloadOf<"staff_action">;

export function audit(game: Game, by: Staff, action: string, target = "", detail = ""): void {
  const entry: AuditEntry = { by: by === "cli" ? "(CLI)" : by.name, action, target, detail };
  game.bus.emit({
    stream: AUDIT_STREAM,
    type: "staff_action",
    actor: by === "cli" ? SYSTEM : actorOf(by),
    payload: entry,
  });
}

/** The game writes it, and no character's name has brackets, so a plugin cannot pass for anyone. */
export function auditPlugin(
  game: Game,
  { plugin, depth }: { plugin: string; depth: number },
  entry: Omit<AuditEntry, "by">,
): void {
  const payload = { by: `(${plugin} plugin)`, ...entry };
  game.bus.emit({ stream: AUDIT_STREAM, type: "staff_action", payload, depth });
}

/**
 * Finds whom an action is aimed at. The start of a name will not do, so that a slip hits nobody. The
 * refusal does not repeat what was typed, which could be a password in the wrong place.
 */
export function findSubject(game: Game, by: Staff, typed: string): Entity {
  if (nameKey(typed).replace(/^\*/, "") === "me" && by !== "cli") return by;
  const found = characterCalled(game.world, typed);
  if (!found) throw new Refusal("There is no character with that full name.");
  return found;
}

/** Whether someone is above every character of an account, as a mute or a ban lies on them all. */
export function outranksAccount(game: Game, by: Staff, accountId: string): boolean {
  if (by === "cli") return true;
  return game.accounts.charactersOf(accountId).every((other) => outranks(game.world, by, other));
}

/** Only a wizard may act on an equal, or on their own account. */
export function checkOutranks(game: Game, by: Staff, target: Entity): void {
  if (outranksAccount(game, by, game.accounts.accountOf(target.id).id)) return;
  throw permissionDenied(`You cannot do that to ${target.name}. Ask a wizard.`);
}

export function isGuest(game: Game, character: Entity): boolean {
  return game.accounts.roleOf(character.id) === "guest";
}
