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
  meaning: "The zone of plugins' schedules, and of players who have chosen none.",
  show: timeZoneOf,
  set({ game }: Call, typed: string): void {
    game.table(TIME_ZONE).put({ id: "game", zone: zoneNamed(typed) });
  },
};

/** Reads an IANA name, or just its city. */
export function zoneNamed(typed: string): string {
  const name = typed.trim().replace(/\s+/g, "_");
  const city = `/${name.toLowerCase()}`;
  const timeZone =
    Intl.supportedValuesOf("timeZone").find((zone) => zone.toLowerCase().endsWith(city)) ?? name;
  // `EST` is a zone with no summer time and `BST` is Bangladesh's, which is rarely what is meant.
  const isMisleading = /^(?!utc$|gmt$)(?:[a-z]{3}|[+-].*)$/i.test(timeZone);
  try {
    if (!isMisleading)
      return new Intl.DateTimeFormat("en", { timeZone }).resolvedOptions().timeZone;
  } catch {
    // It is refused below.
  }
  throw new Refusal("A time zone can be UTC, or a name such as Europe/Paris or America/New_York.");
}
