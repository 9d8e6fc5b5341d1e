import { MAX_WORDINGS } from "../limits.ts";
import { type Functions, field, optional, type RecordType } from "./types.ts";

const text = field("string", "The words, with `%` codes as a player would type them.");
const type = {
  ...field("string", "The command that it is like."),
  choices: ["say", "pose", "semipose", "emit", "ooc"],
} as const;

export const WORDING = {
  name: "Wording",
  doc: "What is heard in place of a line by those who fail a lock.",
  fields: {
    lock: field("string", "From `parse_lock`, or written with numbers for names."),
    text: optional("string", "The words. Leave it out, and they hear nothing."),
  },
} as const satisfies RecordType;

export const SPEAK_OPTIONS = {
  name: "SpeakOptions",
  doc: "Who hears a line, and how.",
  fields: {
    wordings: optional(
      { list: WORDING },
      `Up to ${MAX_WORDINGS}. Each listener but the speaker gets the first whose lock they fail.`,
    ),
    channel: optional(
      "string",
      "A channel to speak on, in place of the room. Only for the caller, and with no wordings.",
    ),
  },
} as const satisfies RecordType;

export const VOICES = {
  speak: {
    doc: "Speaks as the command's caller, or as a thing that the plugin made or has given a trait. `nospoof` names the plugin. If the caller is declined, the command is refused too.",
    capability: "speak.<speaker>",
    params: {
      id: field("string", "The caller's id, or the thing's."),
      type,
      text,
      options: optional(SPEAK_OPTIONS, "Other wordings, or a channel."),
    },
    result: field("boolean", "True."),
    declines: "the speaker has gone, has no words, or is stopped by a mute, a lock or a rule",
  },
  speak_outside: {
    doc: 'Shows a line by someone outside the game, as in `Ann (via bridge) says, "Hi"`.',
    capability: "events.emit.<prefix>",
    params: {
      stream: field(
        "string",
        "A room's or a channel's, such as `location:#0` or `channel:Public`.",
      ),
      name: field(
        "string",
        "The speaker's name. It is cut at 40 characters, and loses any brackets.",
      ),
      type: { ...type, choices: ["say", "pose"] },
      text,
    },
    result: field("boolean", "True."),
    declines: "the name or the text is blank",
  },
} as const satisfies Functions;
