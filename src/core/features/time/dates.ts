// Dates as lists and headers show them, in the reader's own time zone.
import type { Game } from "../../game/game.ts";
import type { Visitor } from "../../game/operation.ts";
import { timeZoneOf } from "../community/time-zone.ts";
import { clockFace, offsetName, wallTime } from "./wall-clock.ts";

export interface Dates {
  /** As in `2031-04-09`. */
  day(ms: number): string;
  /** As in `2031-04-09 21:05 UTC+1`. */
  moment(ms: number): string;
}

/** A player's zone is private, so text that others will read takes `gameDates`. */
export function datesFor({ game, executor }: Pick<Visitor, "game" | "executor">): Dates {
  const chosen = executor && game.accounts.chosenZoneOf(executor.id);
  return datesIn(chosen ?? timeZoneOf(game));
}

export const gameDates = (game: Game): Dates => datesIn(timeZoneOf(game));

function datesIn(zone: string): Dates {
  const dayOf = (wall: Date): string => wall.toISOString().slice(0, 10);
  return {
    day: (ms) => dayOf(wallTime(zone, ms)),
    moment(ms) {
      const wall = wallTime(zone, ms);
      return `${dayOf(wall)} ${clockFace(wall)} ${offsetName(wall, ms)}`;
    },
  };
}
