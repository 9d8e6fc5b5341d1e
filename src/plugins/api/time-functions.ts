// The part of the host API that reads and writes times as each player sees them.
import { type Functions, field, optional, type RecordType } from "./types.ts";

const character_id = optional(
  "string",
  "Whose time zone to use, which needs `world.read.character`. Default: the game's.",
);

export const TIME = {
  name: "Time",
  doc: "The time now.",
  fields: {
    now: field("number", "Unix time, in milliseconds."),
    zone: field("string", "Such as `Europe/Paris`. Never show a player's to others."),
    in_character: optional("string", "The date and time in the story, if the game keeps one."),
  },
} as const satisfies RecordType;

export const TIMES = {
  get_time: {
    doc: "Gives the time, a time zone, and the time in the story.",
    params: { character_id },
    result: field(TIME, "The time."),
  },
  format_time: {
    doc: "Writes a time for someone to read, as in `Sat 5 Jan 2030 20:00 UTC+1`.",
    params: { time: field("number", "Unix time, in milliseconds."), character_id },
    result: field("string", "The time in their zone."),
  },
  parse_time: {
    doc: "Reads a time as someone typed it, such as `Saturday 8pm`, `5 Jan 20:00`, `2030-01-05 20:00 UTC` or `in 2h`.",
    params: { text: field("string", "What they typed."), character_id },
    result: field("number", "Unix time, in milliseconds. It may be in the past."),
    declines: "the text is no time, or is one that their clocks skip",
  },
} as const satisfies Functions;
