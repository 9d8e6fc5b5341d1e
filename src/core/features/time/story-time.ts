// In-character time, which runs from a date that a wizard sets, at a speed that a wizard sets.
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import type { Call } from "../../game/commands/command.ts";
import type { Game } from "../../game/game.ts";
import { clockFace, MINUTE_MS, MONTHS, WEEKDAYS, wallDate } from "./wall-clock.ts";

const MAX_SPEED = 100;
const MAX_LENGTH = 300;

interface StoryClock {
  readonly id: "story";
  /** The story's clocks showed `storyMs` at `realMs`. Absent while the game keeps no such time. */
  readonly start?: { readonly storyMs: number; readonly realMs: number } | undefined;
  readonly speed: number;
  readonly format: string;
  readonly months: readonly string[];
}

const STORY_CLOCK: TableSpec<StoryClock> = { kind: "story_clock" };
const UNSET: StoryClock = {
  id: "story",
  speed: 1,
  format: "{weekday} {day} {month} {year}, {time}",
  months: MONTHS,
};
const FIELD = /\{(\w*)\}/g;

const clockOf = (game: Game): StoryClock => game.table(STORY_CLOCK).get("story") ?? UNSET;

function change(game: Game, changes: Partial<StoryClock>): void {
  game.table(STORY_CLOCK).put({ ...clockOf(game), ...changes });
}

function storyMsNow({ start, speed }: StoryClock): number | undefined {
  return start && start.storyMs + (Date.now() - start.realMs) * speed;
}

function fieldsOf(date: Date, months: readonly string[]): Map<string, unknown> {
  return new Map<string, unknown>([
    ["weekday", WEEKDAYS[date.getUTCDay()]],
    ["day", date.getUTCDate()],
    ["month", months[date.getUTCMonth()]],
    ["year", date.getUTCFullYear()],
    ["time", clockFace(date)],
  ]);
}

/** In the game's own words, or `undefined` if it keeps no such time. */
export function storyTime(game: Game): string | undefined {
  const clock = clockOf(game);
  const ms = storyMsNow(clock);
  if (ms === undefined) return undefined;
  const fields = fieldsOf(new Date(ms), clock.months);
  return clock.format.replace(FIELD, (_, name: string) => String(fields.get(name)));
}

export const STORY_TIME_OPTIONS = [
  {
    name: "ic_time",
    meaning: "The date and time in the story now, as in 1887-03-01 18:00, or off.",
    show: (game: Game): string => storyTime(game) ?? "off",
    set({ game }: Call, typed: string): void {
      const start = { storyMs: 0, realMs: Date.now() };
      if (typed.toLowerCase() === "off") change(game, { start: undefined });
      else change(game, { start: { ...start, storyMs: parseStoryTime(typed) } });
    },
  },
  {
    name: "ic_speed",
    meaning: "How many of the story's hours pass in a real one. At 0, its clock stands still.",
    show: (game: Game): string => String(clockOf(game).speed),
    set({ game }: Call, typed: string): void {
      if (!/^\d{1,3}(\.\d{1,6})?$/.test(typed) || Number(typed) > MAX_SPEED) {
        throw new Refusal(`ic_speed can be from 0 to ${MAX_SPEED}, such as 2 or 0.5.`);
      }
      // The new speed counts from now, so the date does not jump.
      const storyMs = storyMsNow(clockOf(game));
      const start = storyMs === undefined ? undefined : { storyMs, realMs: Date.now() };
      change(game, { speed: Number(typed), start });
    },
  },
  {
    name: "ic_format",
    meaning: "How the story's time is written.",
    show: (game: Game): string => clockOf(game).format,
    set({ game }: Call, typed: string): void {
      const fields = fieldsOf(new Date(), MONTHS);
      const isKnown = ([, name = ""]: RegExpMatchArray): boolean => fields.has(name);
      if (typed.length > MAX_LENGTH || ![...typed.matchAll(FIELD)].every(isKnown)) {
        throw new Refusal(
          `ic_format can have ${MAX_LENGTH} characters, with {${[...fields.keys()].join("}, {")}}.`,
        );
      }
      change(game, { format: typed || UNSET.format });
    },
  },
  {
    name: "ic_months",
    meaning: "The story's names for the twelve months.",
    show: (game: Game): string => clockOf(game).months.join(", "),
    set({ game }: Call, typed: string): void {
      const months = typed ? typed.split(",").map((name) => name.trim()) : MONTHS;
      if (typed.length > MAX_LENGTH || months.length !== MONTHS.length || months.includes("")) {
        throw new Refusal(`ic_months is twelve names with commas, in ${MAX_LENGTH} characters.`);
      }
      change(game, { months });
    },
  },
];

function parseStoryTime(typed: string): number {
  const [, year, month, day, hour = 0, minute = 0] =
    /^(\d{1,5})-(\d\d?)-(\d\d?)(?: +([01]?\d|2[0-3]):([0-5]\d))?$/.exec(typed) ?? [];
  const date = wallDate(Number(year), Number(month) - 1, Number(day));
  if (!date) throw new Refusal("ic_time can be a date and time such as 1887-03-01 18:00, or off.");
  return date.getTime() + (60 * Number(hour) + Number(minute)) * MINUTE_MS;
}
