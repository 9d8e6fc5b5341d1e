import { heading } from "../../../protocol/blocks.ts";
import { expandCodes } from "../../../protocol/markup.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import { defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import { findCharacter } from "../../world/match.ts";
import { doingOf, formatIdle, formatOnFor, MAX_DOING_LENGTH, timesOf } from "../basics/who.ts";
import { dateOf } from "./format.ts";

/** Only the day is kept: an exact time would show who logged in as someone else just after. */
const LAST_SEEN: TableSpec<{ id: string; date: string }> = { kind: "last_seen" };

/** The only attributes that `finger` shows, with their labels. */
const PROFILE = {
  FULLNAME: "Full name",
  PRONOUNS: "Pronouns",
  TIMEZONE: "Time zone",
  INFO: "Info",
};

const fingerCommand = defineCommand({
  name: "finger",
  aliases: ["+finger"],
  role: "guest",
  help: {
    topic: "Finding people",
    usage: ["finger <name>"],
    summary: "Show a character's profile, and when they were last connected.",
    details: `Fill in your own with the attributes ${Object.keys(PROFILE).join(", ")}, as in "&PRONOUNS me=she/her".`,
    example: "finger Bob",
  },
  run({ game, executor, args, reply }) {
    const target = findCharacter(game.world, executor, args || "me");
    const fields = [
      ["Role", game.accounts.roleOf(target.id)],
      ["Status", statusOf(game, target)],
      ["Doing", doingOf(target)],
      ...Object.entries(PROFILE).map(([name, label]) => [
        label,
        expandCodes(target.attributes[name] ?? ""),
      ]),
    ];
    const lines = fields.filter(([, value]) => value).map((field) => field.join(": "));
    reply(heading(target.name), lines.join("\n"));
  },
});

const doing = defineCommand({
  name: "@doing",
  role: "guest",
  speech: true,
  help: {
    topic: "Finding people",
    usage: ["@doing <text>", "@doing"],
    summary: "Set the text beside your name in WHO, or with no text clear it.",
    example: "@doing Looking for a scene.",
  },
  run({ game, executor, args, reply }) {
    if (args.length > MAX_DOING_LENGTH) {
      throw new Refusal(`That is too long: the limit is ${MAX_DOING_LENGTH} characters.`);
    }
    const { DOING: _, ...others } = executor.attributes;
    game.world.entities.update(executor.id, {
      attributes: args ? { ...others, DOING: args } : others,
    });
    reply(args ? "Doing set." : "Doing cleared.");
  },
});

export const finger: Feature = {
  commands: [fingerCommand, doing],
  onDisconnect(game, { id }) {
    // An earlier hook may have deleted the character, as happens to a guest.
    if (game.world.entities.get(id)) game.table(LAST_SEEN).put({ id, date: dateOf(Date.now()) });
  },
  onDelete: (game, { id }) => game.table(LAST_SEEN).delete(id),
};

function statusOf(game: Game, { id }: Entity): string {
  if (game.world.isConnected(id)) {
    const { onForMs, idleMs } = timesOf(game, id);
    return `connected for ${formatOnFor(onForMs)}, idle ${formatIdle(idleMs)}`;
  }
  const date = game.table(LAST_SEEN).get(id)?.date;
  return date ? `last connected on ${date}` : "has never connected";
}
