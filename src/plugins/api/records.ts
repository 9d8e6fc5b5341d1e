import { field, optional, type RecordType, type ValueOf } from "./types.ts";

const ROLES = ["guest", "player", "builder", "wizard"] as const;

const identity = {
  id: field("string", "Its ULID."),
  number: field("number", "The `12` of `#12`."),
  name: field("string", "Its name."),
};

export const CHARACTER = {
  name: "Character",
  doc: "A player's character.",
  fields: {
    ...identity,
    location_id: field("string", "The room that it is in."),
    role: { ...field("string", "How far it is trusted."), choices: ROLES },
    connected: field("boolean", "Whether it is in the game now."),
    muted: field("boolean", "Whether staff have muted it. If so, show nobody else its words."),
  },
} as const satisfies RecordType;

export const ROOM = {
  name: "Room",
  doc: "A place. Its stream is `location:` and its id.",
  fields: identity,
} as const satisfies RecordType;

export const THING = {
  name: "Thing",
  doc: "An object.",
  fields: { ...identity, location_id: field("string", "The room, character or thing holding it.") },
} as const satisfies RecordType;

export const EXIT = {
  name: "Exit",
  doc: "A way out of a room.",
  fields: { ...identity, destination_id: optional("string", "The room that it leads to.") },
} as const satisfies RecordType;

export const STORE_USAGE = {
  name: "StoreUsage",
  doc: "How full a plugin's store is.",
  fields: {
    keys: field("number", "The keys in it."),
    max_keys: field("number", "The most that it holds."),
    bytes: field("number", "The size of its keys and values."),
    max_bytes: field("number", "The most that it holds."),
  },
} as const satisfies RecordType;

export const EVENT = {
  name: "Event",
  doc: "Something that happened.",
  fields: {
    id: field("string", "A ULID. Ids sort in the order of the log."),
    stream: field("string", "Where it happened, such as `location:` and a room's id."),
    type: field("string", "Such as `say`, `pose`, `arrive` or `connect`."),
    timestamp: field("number", "Unix time, in milliseconds."),
    actor_kind: {
      ...field("string", "Who caused it. An `object` is a thing that was made to act."),
      choices: ["character", "system", "plugin", "object"],
    },
    actor_id: field("string", "A character's or a thing's id, a plugin's name, or `system`."),
    payload: field("string", "Its details, as JSON text."),
  },
} as const satisfies RecordType;

export const COMMAND_OPTIONS = {
  name: "CommandOptions",
  doc: "Who may use a command, and what `help` says of it.",
  fields: {
    help: optional("string", "One sentence."),
    usage: optional({ list: "string" }, "One line for each form."),
    details: optional("string", "More help."),
    example: optional("string", "A line to try."),
    topic: optional("string", "The heading that `help` lists it under. Default: Plugins."),
    aliases: optional({ list: "string" }, "Other names."),
    switches: optional({ map: "string" }, "Each switch, as in `+job/close`, with what it does."),
    role: {
      ...optional("string", "The least role that may use it. Default: guest."),
      choices: ROLES,
    },
    speech: optional(
      "boolean",
      "True: the muted may not use it. False: they may. Default: they may, unless it then shows others something.",
    ),
    near: optional(
      "string",
      "A trait. The command exists only where the room, or a thing in it or carried, has that trait.",
    ),
    power: optional(
      "string",
      "A power that is needed as well as the role, such as `mute` or `boards.manage`. Wizards have them all.",
    ),
  },
} as const satisfies RecordType;

export const COMMAND_CALL = {
  name: "CommandCall",
  doc: "One use of a command.",
  fields: {
    command: field("string", "The command's name, whichever alias was typed."),
    args: field("string", "What follows the name, trimmed."),
    switch: optional("string", "The full name of the switch, if one was typed."),
    character: field(CHARACTER, "Who typed it."),
    near_id: optional("string", "For a command with `near`: the room or thing that has the trait."),
    forced_by_id: optional(
      "string",
      "For a wrapper: who used `@force`. Then `character` may be a thing, with its owner's role.",
    ),
    step: optional("string", "For an answer, the step that was given to `ask`."),
    state: optional("json", "For an answer, the state that was given to `ask`."),
  },
} as const satisfies RecordType;

export const FILE_INFO = {
  name: "FileInfo",
  doc: "A file or folder in the plugin's data folder.",
  fields: {
    name: field("string", "The last part of its path."),
    is_folder: field("boolean", "Whether it is a folder."),
    size: field("number", "Its length in bytes, or 0 for a folder."),
    modified: field("number", "When it last changed: Unix time, in milliseconds."),
  },
} as const satisfies RecordType;

export type FileInfo = ValueOf<typeof FILE_INFO>;
export type Character = ValueOf<typeof CHARACTER>;
export type PluginEvent = ValueOf<typeof EVENT>;
export type CommandOptions = ValueOf<typeof COMMAND_OPTIONS>;
export type CommandCall = ValueOf<typeof COMMAND_CALL>;
