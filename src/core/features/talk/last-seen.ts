import type { TableSpec } from "../../engine/table.ts";
import type { Game } from "../../game/game.ts";
import { dateOf } from "./format.ts";

/** Only the day is kept: an exact time would show who logged in as someone else just after. */
export const LAST_SEEN: TableSpec<{ id: string; date: string }> = { kind: "last_seen" };

/** The last day on which a character was connected, which is today if it still is. */
export function lastSeenOf(game: Game, id: string): string | undefined {
  return game.world.isConnected(id) ? dateOf(Date.now()) : game.table(LAST_SEEN).get(id)?.date;
}
