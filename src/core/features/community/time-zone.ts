import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import type { Call } from "../../game/commands/command.ts";
import type { Game } from "../../game/game.ts";

export const TIME_ZONE: TableSpec<{ id: "game"; zone: string }> = { kind: "time_zone" };

/** The game's own zone, by its IANA name. */
export function timeZoneOf(game: Game): string {
  return game.table(TIME_ZONE).get("game")?.zone ?? "UTC";
}

export const timeZoneOption = {
  name: "timezone",
  meaning: "The game's time zone, in which plugins' schedules run.",
  show: timeZoneOf,
  set({ game }: Call, typed: string): void {
    game.table(TIME_ZONE).put({ id: "game", zone: zoneNamed(typed) });
  },
};

function zoneNamed(typed: string): string {
  try {
    return new Intl.DateTimeFormat("en", { timeZone: typed }).resolvedOptions().timeZone;
  } catch {
    throw new Refusal("timezone can be UTC, or a name such as Europe/Paris or America/New_York.");
  }
}
