import { heading } from "../../../protocol/blocks.ts";
import { notify } from "../../engine/events/notify.ts";
import { Refusal } from "../../engine/refusal.ts";
import { defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import { setAttribute } from "../../world/attributes/editing.ts";
import { hasPower, isHiddenFrom } from "../../world/authority.ts";
import { type Entity, labelOf } from "../../world/entity.ts";
import { findCharacter } from "../../world/match.ts";
import { doingOf, formatIdle, formatOnFor, MAX_DOING_LENGTH, timesOf } from "../basics/who.ts";
import { checkChangeable } from "../building/attribute-access.ts";
import { profileLines } from "../characters/profiles/commands.ts";
import { is } from "../characters/profiles/fields.ts";
import { getProfile } from "../characters/profiles/reading.ts";
import { dateOf } from "./format.ts";
import { refuseIfIgnored } from "./ignore.ts";
import { LAST_SEEN } from "./last-seen.ts";

const fingerCommand = defineCommand({
  name: "finger",
  aliases: ["+finger"],
  role: "guest",
  help: {
    topic: "Finding people",
    usage: ["finger <name>"],
    summary: "Show a character's profile, and when they were last connected.",
    details: 'Fill in your own with "+profile/set", or an attribute, as in "&PRONOUNS me=she/her".',
    example: "finger Bob",
  },
  prepare(call) {
    const { id } = findCharacter(call.world, call.executor, call.args || "me");
    return getProfile.read(call, { character: `#${id}` });
  },
  run({ game, executor, reply }, profile) {
    const target = findCharacter(game.world, executor, `#${profile.id}`);
    const facts = [
      ["Role", game.accounts.roleOf(target.id)],
      ["Status", statusOf(game, target, executor)],
      ["Doing", doingOf(game.world, target)],
    ];
    const lines = facts.filter(([, value]) => value).map((fact) => fact.join(": "));
    const fields = profile.fields.filter((field) => !is(field, "private"));
    reply(heading(target.name), [...lines, ...profileLines({ ...profile, fields })].join("\n"));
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
  run(context) {
    const { world, executor, args, reply } = context;
    if (args.length > MAX_DOING_LENGTH) {
      throw new Refusal(`That is too long: the limit is ${MAX_DOING_LENGTH} characters.`);
    }
    checkChangeable(context, executor, "DOING");
    setAttribute(world, executor, "DOING", args, executor);
    reply(args ? "Doing set." : "Doing cleared.");
  },
});

const whereis = defineCommand({
  name: "@whereis",
  role: "player",
  help: {
    topic: "Finding people",
    usage: ["@whereis <name>"],
    summary: "Find out where a connected character is. They are told that you asked.",
    details: 'To stay unfound, type "@set me=unfindable". Staff find everyone, and unnoticed.',
    example: "@whereis Bob",
  },
  run({ game, world, executor, args, reply }) {
    const target = findCharacter(world, executor, args);
    const place = world.locationOf(target);
    if (hasPower(world, executor, "see_all"))
      return reply(`${target.name} is at: ${labelOf(place)}.`);
    if (!world.isConnected(target.id) || isHiddenFrom(world, executor, target)) {
      throw new Refusal(`${target.name} is not connected.`);
    }
    refuseIfIgnored(game, executor, [target], "attention");
    if (world.outwardFrom(target).some(({ flags }) => flags.includes("unfindable"))) {
      throw new Refusal("That player wishes to have some privacy.");
    }
    reply(`${target.name} is at: ${place.name}.`);
    if (target.id !== executor.id)
      notify(world, target.id, `${executor.name} has just located your position.`);
  },
});

export const finger: Feature = {
  commands: [fingerCommand, doing, whereis],
  onDisconnect(game, { id }) {
    // An earlier hook may have deleted the character, as happens to a guest.
    if (game.world.entities.get(id)) game.table(LAST_SEEN).put({ id, date: dateOf(Date.now()) });
  },
  onDelete: (game, { id }) => game.table(LAST_SEEN).delete(id),
};

export function statusOf(game: Game, character: Entity, viewer: Entity): string {
  const { id } = character;
  if (game.world.isConnected(id) && !isHiddenFrom(game.world, viewer, character)) {
    const { onForMs, idleMs } = timesOf(game, id);
    return `connected for ${formatOnFor(onForMs)}, idle ${formatIdle(idleMs)}`;
  }
  const date = game.table(LAST_SEEN).get(id)?.date;
  return date ? `last connected on ${date}` : "has never connected";
}
