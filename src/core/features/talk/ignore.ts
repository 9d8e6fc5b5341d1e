// An ignore is between two characters. If it covered accounts, it would show whose alt is whose.
import { listNames } from "../../../protocol/describe-event.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import { defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import { findCharacter } from "../../world/match.ts";
import { nameOf } from "./people.ts";

const MAX_IGNORED = 200;

interface Ignore {
  readonly id: string;
  readonly ownerId: string;
  readonly targetId: string;
}

const IGNORES: TableSpec<Ignore, "owner" | "target"> = {
  kind: "ignore",
  indexes: { owner: (row) => row.ownerId, target: (row) => row.targetId },
};

const idOf = (owner: Entity, target: Entity): string => `${owner.id} ${target.id}`;

const ignore = defineCommand({
  name: "ignore",
  aliases: ["+ignore", "@ignore"],
  role: "guest",
  help: {
    topic: "Talking",
    usage: ["ignore <name>", "ignore"],
    summary:
      "Stop someone's pages, whispers, @pemits, mail, gifts, posts and channel talk from reaching you.",
    details:
      'You still hear them in a room. If they write to you, they are told that it was not accepted. "ignore" alone lists those you ignore.',
    example: "ignore Bob",
  },
  run({ game, executor, args, reply }) {
    const ignores = game.table(IGNORES);
    if (args === "") {
      const names = ignores
        .where("owner", executor.id)
        .map(({ targetId }) => nameOf(game, targetId));
      return reply(`You are ignoring ${listNames(names.sort()) || "nobody"}.`);
    }
    const target = findCharacter(game.world, executor, args);
    if (target.id === executor.id) throw new Refusal("You can't ignore yourself.");
    ignores.put({ id: idOf(executor, target), ownerId: executor.id, targetId: target.id });
    if (ignores.count("owner", executor.id) > MAX_IGNORED) {
      throw new Refusal(`You can ignore at most ${MAX_IGNORED} people.`);
    }
    reply(`You are now ignoring ${target.name}.`);
  },
});

const unignore = defineCommand({
  name: "unignore",
  aliases: ["+unignore", "@unignore"],
  role: "guest",
  help: {
    topic: "Talking",
    usage: ["unignore <name>"],
    summary: "Hear from someone you were ignoring, from now on.",
    example: "unignore Bob",
  },
  run({ game, executor, args, reply }) {
    if (args === "") throw new Refusal("Stop ignoring whom?");
    const target = findCharacter(game.world, executor, args);
    const id = idOf(executor, target);
    if (!game.table(IGNORES).get(id)) throw new Refusal(`You are not ignoring ${target.name}.`);
    game.table(IGNORES).delete(id);
    reply(`You are no longer ignoring ${target.name}.`);
  },
});

export const ignoring: Feature = {
  commands: [ignore, unignore],
  permit(game, action) {
    if (action.type !== "give") return;
    refuseIfIgnored(game, game.world.ownerOf(action.actor), [action.receiver], "gifts");
  },
  onDelete(game, character) {
    const ignores = game.table(IGNORES);
    for (const side of ["owner", "target"] as const) {
      for (const { id } of ignores.where(side, character.id)) ignores.delete(id);
    }
  },
};

export function ignorersOf(game: Game, characterId: string): string[] {
  return game
    .table(IGNORES)
    .where("target", characterId)
    .map(({ ownerId }) => ownerId);
}

/** The listeners to a stream who are ignoring a speaker. */
export function ignorersOn(game: Game, stream: string, speaker: Entity): string[] {
  return ignorersOf(game, speaker.id).filter((id) => game.presence.isListening(id, stream));
}

/** Refuses the whole message, so that no copy names someone who did not get it. */
export function refuseIfIgnored(
  game: Game,
  sender: Entity,
  recipients: readonly Entity[],
  what: string,
): void {
  const unwilling = recipients.find((one) => game.table(IGNORES).get(idOf(one, sender)));
  if (unwilling) throw new Refusal(`${unwilling.name} is not accepting your ${what}.`);
}
