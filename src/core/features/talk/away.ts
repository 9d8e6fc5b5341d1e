// What someone who pages a character is told of its absence.
import { expandCodes } from "../../../protocol/markup.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import { type Call, defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import { isHiddenFrom } from "../../world/authority.ts";
import type { Entity } from "../../world/entity.ts";
import type { World } from "../../world/world.ts";
import { attributeCommand } from "../building/attributes.ts";

const MAX_LENGTH = 200;

/** Those who are away from the keyboard. `reason` is as it was typed, and may be empty. */
export const AFK: TableSpec<{ id: string; reason: string }> = { kind: "afk" };

const away = attributeCommand("@away", {
  role: "player",
  help: {
    topic: "Talking",
    usage: ["@away me=<text>"],
    summary: "Set what people are told if they page you while you are not connected.",
    example: "@away me=Back on Monday.",
  },
});

const idle = attributeCommand("@idle", {
  role: "player",
  help: {
    topic: "Talking",
    usage: ["@idle me=<text>"],
    summary: "Set what people are told if they page you while you are connected.",
    example: "@idle me=At work, and slow to answer.",
  },
});

const afk = defineCommand({
  name: "afk",
  role: "guest",
  speech: true,
  help: {
    topic: "Talking",
    usage: ["afk <reason>", "afk"],
    summary: "Tell those who page you that you are away from the keyboard.",
    details: 'It lasts until you type "afk" alone, or disconnect.',
    example: "afk Making tea.",
  },
  run({ game, executor: { id }, args, reply }) {
    if (args.length > MAX_LENGTH) {
      throw new Refusal(`That is too long: the limit is ${MAX_LENGTH} characters.`);
    }
    if (!args && game.table(AFK).get(id)) {
      game.table(AFK).delete(id);
      return reply("You are back at the keyboard.");
    }
    game.table(AFK).put({ id, reason: args });
    reply('You are away from the keyboard. Type "afk" when you are back.');
  },
});

export const absence: Feature = {
  commands: [away, idle, afk],
  onDisconnect: (game, { id }) => game.table(AFK).delete(id),
  onDelete: (game, { id }) => game.table(AFK).delete(id),
};

/** The lines for one who has paged `paged`. Dark staff seem not to be connected. */
export function absenceOf({ game, world, executor }: Call, paged: Entity): string[] {
  const { id, name } = paged;
  const message = (label: string): string[] => {
    const text = shortText(world, paged, label.toUpperCase());
    return text ? [`${label} message from ${name}: ${text}`] : [];
  };
  if (!world.isConnected(id) || isHiddenFrom(world, executor, paged)) {
    return [`${name} is not connected, and will get your page on returning.`, ...message("Away")];
  }
  const reason = game.table(AFK).get(id)?.reason;
  if (reason === undefined) return message("Idle");
  return [`${name} is away from the keyboard${reason ? `: ${oneLine(reason)}` : "."}`];
}

/** The start of an attribute, as one line of styled text. */
export function shortText(world: World, entity: Entity, attribute: string): string {
  return oneLine(world.attributes.text(entity, attribute));
}

function oneLine(typed: string): string {
  return expandCodes(typed.slice(0, MAX_LENGTH).replace(/\p{Cs}$/u, "")).replace(/\s+/g, " ");
}
