import { SYSTEM } from "../../../protocol/events.ts";
import { messageFields, withoutControls } from "../../../protocol/markup.ts";
import { characterStream, SYSTEM_STREAM } from "../../../protocol/streams.ts";
import { Refusal } from "../../engine/refusal.ts";
import { defineCommand } from "../../game/commands/command.ts";
import type { Game } from "../../game/game.ts";
import { actorOf } from "../../world/entity.ts";
import { hasStaffPower } from "../../world/rank.ts";
import { audit, STAFF_TOPIC, type Staff } from "./staff.ts";

/** Tells everyone who is connected. The words may have `%` codes. */
export function announce(game: Game, by: Staff, typed: string): void {
  const words = withoutControls(typed).trim();
  if (words === "") throw new Refusal("Announce what?");
  game.bus.emit({
    stream: SYSTEM_STREAM,
    type: "system",
    actor: by === "cli" ? SYSTEM : actorOf(by),
    payload: messageFields(`Announcement: ${by === "cli" ? words : inVoiceOf(by.name, words)}`),
  });
  audit(game, by, "wall", "", words);
}

export const wall = defineCommand({
  name: "@wall",
  role: "player",
  power: "announce",
  speech: true,
  help: {
    topic: STAFF_TOPIC,
    usage: ["@wall <words>", "@wall :<action>"],
    summary: "Tell everyone who is connected.",
    example: "@wall The ball begins in ten minutes.",
  },
  run: ({ game, executor, args }) => announce(game, executor, args),
});

export const wizwall = defineCommand({
  name: "@wizwall",
  aliases: ["@rwall"],
  role: "player",
  power: "announce",
  speech: true,
  help: {
    topic: STAFF_TOPIC,
    usage: ["@wizwall <words>", "@wizwall :<action>"],
    summary: "Tell the staff who are connected: everyone with a staff power.",
    example: "@wizwall Can anyone help a newcomer?",
  },
  run({ game, world, executor, args }) {
    if (args === "") throw new Refusal("Tell the staff what?");
    const payload = messageFields(`Broadcast: ${inVoiceOf(executor.name, args)}`);
    for (const { id } of world.connectedCharacters().filter((one) => hasStaffPower(world, one))) {
      game.bus.emit({
        stream: characterStream(id),
        type: "system",
        actor: actorOf(executor),
        payload,
      });
    }
  },
});

function inVoiceOf(name: string, words: string): string {
  if (words.startsWith(":")) return `${name} ${words.slice(1)}`;
  return words.startsWith(";") ? name + words.slice(1) : `${name} shouts, "${words}"`;
}
