import { table, text } from "../../../protocol/blocks.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Context, defineCommand, splitAtEquals } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import {
  ban,
  HOW_TO_APPEAL,
  mute,
  noticeOf,
  SANCTIONED,
  type SanctionKind,
  sanctionOn,
  sanctions,
  unban,
  unmute,
} from "./sanctions.ts";
import { findSubject, STAFF_TOPIC } from "./staff.ts";
import { describeTerms, isInForce, parseTerms } from "./terms.ts";

const DETAILS =
  "It covers every character on the account. A time is like 30m, 12h, 3d or 2w; with none, it lasts until it is lifted. They are told the reason. With no name, it lists those in force.";

const muteCommand = defineCommand({
  name: "@mute",
  role: "player",
  power: "mute",
  help: {
    topic: STAFF_TOPIC,
    usage: ["@mute", "@mute <character>=[<time>] <reason>"],
    summary: "Stop someone from talking. They can still listen and move.",
    details: DETAILS,
    example: "@mute Bob=2h shouting on Public",
  },
  run: (context) => imposeOrList(context, "mute"),
});

const banCommand = defineCommand({
  name: "@ban",
  role: "player",
  power: "ban",
  help: {
    topic: STAFF_TOPIC,
    usage: ["@ban", "@ban <character>=[<time>] <reason>"],
    summary: "Disconnect someone, and keep them out.",
    details: DETAILS,
    example: "@ban Bob=7d harassment",
  },
  run: (context) => imposeOrList(context, "ban"),
});

const unmuteCommand = defineCommand({
  name: "@unmute",
  role: "player",
  power: "mute",
  help: {
    topic: STAFF_TOPIC,
    usage: ["@unmute <character>"],
    summary: "Lift a mute.",
    example: "@unmute Bob",
  },
  run({ game, executor, args, reply }) {
    const target = findSubject(game, executor, args);
    unmute(game, executor, target);
    reply(`${target.name} is no longer muted.`);
  },
});

const unbanCommand = defineCommand({
  name: "@unban",
  role: "player",
  power: "ban",
  help: {
    topic: STAFF_TOPIC,
    usage: ["@unban <character>"],
    summary: "Lift a ban, or a lockout for wrong passwords.",
    example: "@unban Bob",
  },
  run({ game, executor, args, reply }) {
    const target = findSubject(game, executor, args);
    unban(game, executor, target);
    reply(`${target.name} may log in again.`);
  },
});

export const mutesAndBans: Feature = {
  commands: [muteCommand, unmuteCommand, banCommand, unbanCommand],
  admit(game, _address, character) {
    const terms = character && sanctionOn(game, "ban", character);
    if (terms) throw new Refusal(noticeOf("ban", terms), "Account locked");
  },
  silence(game, character) {
    const terms = sanctionOn(game, "mute", character);
    return terms && noticeOf("mute", terms);
  },
  greet(game, character) {
    const terms = sanctionOn(game, "mute", character);
    return terms ? [text(noticeOf("mute", terms)), text(HOW_TO_APPEAL)] : [];
  },
  onDelete(game, character) {
    const { id } = game.accounts.accountOf(character.id);
    if (game.accounts.charactersOf(id).length > 1) return;
    sanctions(game, "mute").delete(id);
    sanctions(game, "ban").delete(id);
  },
};

function imposeOrList({ game, executor, args, reply }: Context, kind: SanctionKind): void {
  if (args === "") {
    const rows = [...sanctions(game, kind).all()]
      .filter(isInForce)
      .map((sanction) => [sanction.name, describeTerms(sanction)]);
    reply(rows.length > 0 ? table(["Name", "Terms"], rows) : `Nobody is ${SANCTIONED[kind]}.`);
    return;
  }
  const [name, typedTerms] = splitAtEquals(args);
  const target = findSubject(game, executor, name);
  const terms = parseTerms(typedTerms);
  ({ mute, ban })[kind](game, executor, target, terms);
  reply(`${target.name} is ${SANCTIONED[kind]} ${describeTerms(terms)}`);
}
