import { Refusal } from "../../engine/refusal.ts";
import { defineCommand, splitAtEquals } from "../../game/commands/command.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import { audit, checkOutranks, findSubject, STAFF_TOPIC, type Staff } from "./staff.ts";
import { checkReason } from "./terms.ts";

/** Ends a character's sessions, with no grace period. It may log in again. */
export function boot(game: Game, by: Staff, target: Entity, typedReason = ""): void {
  checkOutranks(game, by, target);
  const reason = typedReason && checkReason(typedReason);
  const sessions = game.sessions.of(target.id);
  if (sessions.length === 0) throw new Refusal(`${target.name} is not connected.`);
  const farewell = `You are politely shown to the door${reason ? `: ${reason}` : "."}`;
  for (const { id } of sessions) game.sessions.end(id, farewell);
  audit(game, by, "boot", target.name, reason);
}

export const bootCommand = defineCommand({
  name: "@boot",
  role: "player",
  power: "boot",
  help: {
    topic: STAFF_TOPIC,
    usage: ["@boot <character>[=<reason>]"],
    summary: "Disconnect a character. To keep them out, use @ban.",
    example: "@boot Bob=Take a breather.",
  },
  run({ game, executor, args, reply }) {
    const [name, reason] = splitAtEquals(args);
    const target = findSubject(game, executor, name);
    boot(game, executor, target, reason);
    reply(`You booted ${target.name} off!`);
  },
});
