import { unquote } from "../../../protocol/arguments.ts";
import { table } from "../../../protocol/blocks.ts";
import { expandCodes } from "../../../protocol/markup.ts";
import { defineCommand } from "../../game/commands/command.ts";
import type { Game } from "../../game/game.ts";
import { isHiddenFrom } from "../../world/authority.ts";
import type { Entity } from "../../world/entity.ts";
import { FIT, fitOf } from "../../world/name-matcher.ts";
import type { World } from "../../world/world.ts";
import { pollOf } from "../community/notices.ts";

const MAX_ROWS = 1000;
export const MAX_DOING_LENGTH = 200;

export const who = defineCommand({
  name: "who",
  aliases: ["doing"],
  role: "guest",
  help: {
    topic: "Finding people",
    usage: ["WHO", "WHO <start of a name>"],
    summary: "List who is connected.",
    example: "WHO",
  },
  run({ game, world, executor, args, reply }) {
    const everyone = world
      .connectedCharacters()
      .filter((one) => !isHiddenFrom(world, executor, one));
    const fit = fitOf(unquote(args));
    const nowMs = Date.now();
    // Newest first, even among those who came in the same millisecond.
    const rows = everyone
      .toReversed()
      .filter((character) => args === "" || fit(character) <= FIT.start)
      .map((character) => ({ character, ...timesOf(game, character.id, nowMs) }))
      .sort((a, b) => a.onForMs - b.onForMs)
      .map(({ character, onForMs, idleMs }) => [
        character.name,
        formatOnFor(onForMs),
        formatIdle(idleMs),
        doingOf(world, character),
      ]);
    reply(table(["Player Name", "On For", "Idle", pollOf(game)], rows.slice(0, MAX_ROWS)));
    if (rows.length > MAX_ROWS)
      reply(`...and ${rows.length - MAX_ROWS} more. Try WHO <start of a name>.`);
    reply(
      everyone.length === 1
        ? "There is one player connected."
        : `There are ${everyone.length} players connected.`,
    );
  },
});

/** One line of styled text. It is cut here too, since the attribute can be set directly. */
export function doingOf(world: World, character: Entity): string {
  const typed = world.attributes
    .text(character, "DOING")
    .slice(0, MAX_DOING_LENGTH)
    .replace(/\p{Cs}$/u, "");
  return expandCodes(typed).replace(/\s+/g, " ");
}

/** How long a connected character has been on and idle, over all of its sessions. */
export function timesOf(
  game: Game,
  characterId: string,
  nowMs = Date.now(),
): { onForMs: number; idleMs: number } {
  const sessions = game.sessions.of(characterId);
  const activeMs = sessions.map(({ id }) => game.sessions.progress.require(id).activeMs);
  return {
    onForMs: nowMs - Math.min(...sessions.map(({ startedMs }) => startedMs)),
    idleMs: nowMs - Math.max(...activeMs),
  };
}

/** As in `01:05` or `2d 01:05`. */
export function formatOnFor(ms: number): string {
  const days = Math.floor(ms / 86_400_000);
  const clock = new Date(Math.max(0, ms)).toISOString().slice(11, 16);
  return days > 0 ? `${days}d ${clock}` : clock;
}

const UNITS = [
  ["d", 86_400_000],
  ["h", 3_600_000],
  ["m", 60_000],
  ["s", 1000],
] as const;

/** As in `12s` or `3h`. */
export function formatIdle(ms: number): string {
  const [unit, size] = UNITS.find(([, size]) => ms >= size) ?? UNITS[3];
  return `${Math.floor(Math.max(0, ms) / size)}${unit}`;
}
