import { CHANNELS, MEMBERS } from "../../features/channels/channels.ts";
import type { Game } from "../../game/game.ts";

const MAX_NAMED = 3;

/** Warnings for a plugin's new command names that players already type for something else. */
export function nameClashes(game: Game, names: readonly string[]): string[] {
  if (names.length === 0) return [];
  const exits = new Map<string, string[]>(names.map((name) => [name, []]));
  for (const { kind, name, aliases, number } of game.world.entities.all()) {
    if (kind !== "exit") continue;
    for (const word of [name, ...aliases]) exits.get(word.toLowerCase())?.push(`#${number}`);
  }
  const aliases = new Set([...game.table(MEMBERS).all()].flatMap((member) => member.aliases));
  const channels = [...game.table(CHANNELS).all()];

  return names.flatMap((name) => {
    const ways = exits.get(name) ?? [];
    const hidden = channels.filter(({ id }) => `+${id}`.startsWith(name)).map((row) => row.name);
    return [
      ways.length > 0 &&
        `"${name}" is also an exit (${some(ways)}). Typed alone where that is, it takes the exit.`,
      hidden.length > 0 &&
        `"${name}" no longer talks on a channel (${some(hidden)}). @chat still does.`,
      aliases.has(name) && `"${name}" no longer works as the channel alias that players gave it.`,
    ].filter((warning) => warning !== false);
  });
}

function some(items: readonly string[]): string {
  const more = items.length > MAX_NAMED ? ` and ${items.length - MAX_NAMED} more` : "";
  return items.slice(0, MAX_NAMED).join(", ") + more;
}
