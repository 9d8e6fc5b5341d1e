// The host API: everything that a plugin of any kind can ask of the server.

import { MAX_KEYS_LISTED, MIN_REPEAT_SECONDS } from "../limits.ts";
import { CALLS } from "./call-functions.ts";
import { CENSUS } from "./census-functions.ts";
import { FILES } from "./file-functions.ts";
import { HTTP } from "./http-functions.ts";
import { HELP, MAIL } from "./notice-functions.ts";
import { QUESTIONS } from "./question-functions.ts";
import {
  CHARACTER,
  COMMAND_CALL,
  COMMAND_OPTIONS,
  EVENT,
  EXIT,
  ROOM,
  STORE_USAGE,
  THING,
} from "./records.ts";
import { LOOK, RULES } from "./rule-functions.ts";
import { SCHEDULES } from "./schedule-functions.ts";
import { VOICES } from "./speak-functions.ts";
import { TIMES } from "./time-functions.ts";
import { TRAITS } from "./trait-functions.ts";
import {
  type FieldValue,
  type Functions,
  field,
  type HostFunction,
  optional,
  type ValuesOf,
} from "./types.ts";
import { WRAPS } from "./wrap-functions.ts";

const text = field("string", "Text, in which `%r` starts a line and `%xr` and the like colour it.");
const key = field("string", "The key.");
const name = field("string", "The name.");
const room_id = field("string", "A room's id.");
const character_id = field("string", "A character's id.");
const id = field("string", "The id of a room, exit, thing or character.");
const timer = field("number", "The timer, for `cancel`.");
const done = field("boolean", "True.");
const newId = field("string", "Its id.");
const attribute = field(
  "string",
  "The attribute's name, in any case. `DESCRIBE` is what `look` shows.",
);

export const BASICS = {
  log: {
    doc: "Writes a line to the server's log.",
    params: {
      level: {
        ...field("string", "How severe it is."),
        choices: ["debug", "info", "warn", "error"],
      },
      message: field("string", "The line."),
    },
    oneWay: true,
  },
  new_request_id: { doc: "Makes a unique id.", params: {}, result: field("string", "A ULID.") },
  on: {
    doc: "Handles the events of one type, on the manifest's streams. Call it while loading.",
    params: { type: field("string", "An event type, or `*` for all.") },
    handler: { receives: EVENT },
  },
  command: {
    doc: "Adds a command. Call it while loading. Its names must not be reserved, or another installed plugin's.",
    params: {
      name: field("string", "What players type, such as `flip` or `+job`."),
      options: optional(COMMAND_OPTIONS, "Its help, aliases, switches and role."),
    },
    handler: { receives: COMMAND_CALL },
  },
} as const satisfies Functions;

export const TIMERS = {
  after: {
    doc: "Calls a function once, later. Timers end when the plugin stops or restarts.",
    params: { seconds: field("number", "How long to wait.") },
    handler: {},
    result: timer,
  },
  every: {
    doc: "Calls a function again and again. Each wait starts when the last call has ended.",
    params: { seconds: field("number", `How long to wait: at least ${MIN_REPEAT_SECONDS}.`) },
    handler: {},
    result: timer,
  },
  cancel: { doc: "Stops a timer, if it is still set.", params: { timer }, oneWay: true },
} as const satisfies Functions;

export const TEXT = {
  escape: {
    doc: "Keeps a player's text from being read as codes when it is put in a reply or a `tell`.",
    params: { text: field("string", "Any text.") },
    result: field("string", "Text that is shown exactly as the original was typed."),
  },
} as const satisfies Functions;

export const REPLIES = {
  reply: { doc: "Answers the caller.", params: { text }, oneWay: true },
  reply_heading: { doc: "Shows the caller a heading.", params: { text }, oneWay: true },
  reply_table: {
    doc: "Shows the caller a table, laid out to suit their screen.",
    params: {
      columns: field({ list: "string" }, "The columns' titles."),
      rows: field({ list: { list: "string" } }, "Each row's cells."),
    },
    oneWay: true,
  },
  refuse: {
    doc: "Ends the command, undoes all that it did, and tells the caller why, in up to 4,096 characters. A provided function can refuse too.",
    params: { text },
    oneWay: true,
  },
  proceed: {
    doc: "In a wrapper, has the built-in command run when the wrapper returns.",
    params: {
      args: optional("string", "What follows the command's name. Default: `args` as it came."),
    },
    oneWay: true,
  },
} as const satisfies Functions;

export const SPEECH = {
  emit: {
    doc: "Adds an event, with the plugin as its actor.",
    capability: "events.emit.<prefix>",
    params: {
      stream: field(
        "string",
        "Such as `event.stream`, `location:#0` or `channel:Public`. Its prefix is the part before the colon.",
      ),
      type: field("string", "`say`, `pose`, `emit` or `system`, which players see, or your own."),
      payload: optional("json", "Its details. Players are shown its `message`."),
      except_ids: optional(
        { list: "string" },
        "The ids or numbers of characters who do not hear it, now or in `recall`.",
      ),
    },
    oneWay: true,
  },
  tell: {
    doc: "Shows text to one character. One who is away sees it on returning.",
    capability: "events.emit.character",
    params: { character_id, text },
    oneWay: true,
  },
  tell_room: {
    doc: "Shows text to everyone in a room.",
    capability: "events.emit.location",
    params: { room_id, text },
    oneWay: true,
  },
} as const satisfies Functions;

export const STORE = {
  kv_get: {
    doc: "Reads from the plugin's own durable store.",
    capability: "kv.read",
    params: { key },
    result: optional("string", "The value, if there is one."),
  },
  kv_set: {
    doc: "Stores text. To store a table, encode it as JSON.",
    capability: "kv.write",
    params: { key, value: field("string", "The value.") },
    result: done,
    declines: "the key or value is too long, or the store is full",
  },
  kv_delete: { doc: "Removes a key.", capability: "kv.write", params: { key }, result: done },
  kv_list: {
    doc: `Lists keys in order, up to ${MAX_KEYS_LISTED} at a time.`,
    capability: "kv.read",
    params: {
      prefix: optional("string", "What they start with."),
      after: optional("string", "The last key of the list before, to get the next."),
    },
    result: field({ list: "string" }, "The keys."),
  },
  kv_usage: {
    doc: "Says how full the store is, so that a plugin can warn the staff in time.",
    capability: "kv.read",
    params: {},
    result: field(STORE_USAGE, "What it holds, and what it can."),
  },
} as const satisfies Functions;

export const WORLD_READS = {
  get_room: {
    doc: "Looks up a room.",
    capability: "world.read.location",
    params: { id: field("string", "Its id, or its number as in `#0`.") },
    result: optional(ROOM, "The room, if there is one."),
  },
  get_character: {
    doc: "Looks up a character.",
    capability: "world.read.character",
    params: { id: field("string", "Its id, or its number as in `#1`.") },
    result: optional(CHARACTER, "The character, if there is one."),
  },
  get_thing: {
    doc: "Looks up a thing.",
    capability: "world.read.object",
    params: { id: field("string", "Its id, or its number as in `#7`.") },
    result: optional(THING, "The thing, if there is one."),
  },
  find_character: {
    doc: "Finds a character by its whole name, or a connected one by the start of its name.",
    capability: "world.read.character",
    params: { name },
    result: field(CHARACTER, "The character."),
    declines: "nobody has that name, or several do",
  },
  list_characters: {
    doc: "Lists the connected characters.",
    capability: "world.read.character",
    params: {
      room_id: optional("string", "Only those in this room."),
      lock: optional("string", "Only those who pass this lock, from `parse_lock`."),
    },
    result: field({ list: CHARACTER }, "The characters."),
  },
  list_ignorers: {
    doc: "Lists those who `ignore` a character, so that a plugin can keep its words from them.",
    capability: "world.read.character",
    params: { character_id },
    result: field({ list: "string" }, "Their ids."),
  },
  list_things: {
    doc: "Lists what a room, character or thing holds.",
    capability: "world.read.object",
    params: { holder_id: field("string", "The holder's id.") },
    result: field({ list: THING }, "The things."),
  },
  list_exits: {
    doc: "Lists the ways out of a room.",
    capability: "world.read.location",
    params: { room_id },
    result: field({ list: EXIT }, "The exits."),
  },
  get_attribute: {
    doc: "Reads an attribute.",
    capability: "world.read.<kind>",
    params: { id, name: attribute },
    result: optional("string", "Its value, if it is set."),
    declines: "nothing has that id",
  },
} as const satisfies Functions;

const lock = field("string", "A lock from `parse_lock`. One that is not is an error.");

export const LOCKS = {
  parse_lock: {
    doc: "Reads a lock as a player typed it, such as `*Bob|flag^builder`.",
    capability: "world.read.character",
    params: {
      text: field("string", "The lock, in the language of `help locks`."),
      author_id: field("string", "The character who typed it. Names mean what they do to it."),
    },
    result: field(
      "string",
      "The lock to store. It has numbers for names, as in `#4 | flag^builder`.",
    ),
    declines: "the lock cannot be understood, or the author or a key cannot be found",
  },
  passes_lock: {
    doc: "Tests a character against a lock. Wizards get no favours.",
    capability: "world.read.character",
    params: { lock, character_id },
    result: field("boolean", "Whether there is such a character, and it passes."),
  },
  show_lock: {
    doc: "Writes a lock for people to read.",
    capability: "world.read.character",
    params: { lock },
    result: field("string", "The lock, with its characters' present names."),
  },
  has_power: {
    doc: "Asks whether a character has a power, by a grant or through a role. Wizards have them all.",
    capability: "world.read.character",
    params: {
      character_id,
      power: field("string", "Such as `mute`, or a plugin's, such as `boards.manage`."),
    },
    result: field("boolean", "Whether there is such a character, and it has the power."),
  },
} as const satisfies Functions;

export const WORLD_WRITES = {
  set_attribute: {
    doc: "Sets or clears an attribute.",
    capability: "world.write.<kind>",
    params: { id, name: attribute, value: optional("string", "Leave it out to clear it.") },
    result: done,
    declines: "nothing has that id, or the name or value is unfit",
  },
  rename: {
    doc: "Changes a name.",
    capability: "world.write.<kind>",
    params: { id, name },
    result: done,
    declines: "nothing has that id, or the name is unfit or taken",
  },
  move: {
    doc: "Moves a character to a room, or a thing to any holder. Locks do not apply.",
    capability: "world.write.<kind>",
    params: { id: field("string", "What to move."), to_id: field("string", "Where to.") },
    result: done,
    declines: "either is missing, or it cannot go there",
  },
  create_room: {
    doc: "Makes a room.",
    capability: "world.write.location",
    params: { name },
    result: newId,
    declines: "the name is unfit, or the plugin has made too much",
  },
  create_exit: {
    doc: "Makes a one-way exit.",
    capability: "world.write.location",
    params: {
      name,
      from_id: field("string", "The room that it is in."),
      to_id: field("string", "The room that it leads to."),
    },
    result: newId,
    declines: "a room is missing, the name is unfit, or the plugin has made too much",
  },
  create_thing: {
    doc: "Makes a thing.",
    capability: "world.write.object",
    params: { name, holder_id: field("string", "The room, character or thing to hold it.") },
    result: newId,
    declines: "the holder is missing, the name is unfit, or the plugin has made too much",
  },
  destroy: {
    doc: "Destroys a room, exit or thing.",
    capability: "world.write.<kind>",
    params: { id: field("string", "Its id.") },
    result: done,
    declines: "nothing has that id, or it cannot be destroyed",
  },
} as const satisfies Functions;

export const PANELS = {
  set_panel: {
    doc: "Shows a connected character a live panel, in place of the plugin's last.",
    capability: "ui.panel",
    params: {
      character_id,
      panel: field(
        "json",
        "A `title`, and `items` that are each a text, list, bar or button. The plugin guide has their fields.",
      ),
    },
    oneWay: true,
  },
  clear_panel: {
    doc: "Takes the plugin's panel away from a character.",
    capability: "ui.panel",
    params: { character_id },
    oneWay: true,
  },
} as const satisfies Functions;

export const AUDIT = {
  audit: {
    doc: "Records a staff action in the game's audit log, under the plugin's name.",
    capability: "audit.write",
    params: {
      action: field("string", "What was done, in a word. It is cut at 100 characters."),
      target: optional(
        "string",
        "The name of whom or what it was done to. It is cut at 100 characters.",
      ),
      detail: optional(
        "string",
        "Anything more, such as who asked for it. It is cut at 4,000 characters.",
      ),
    },
    oneWay: true,
  },
} as const satisfies Functions;

/** By the reference's headings. */
export const SECTIONS: Readonly<Record<string, Functions>> = {
  Basics: BASICS,
  Timers: TIMERS,
  Schedules: SCHEDULES,
  "Dates and times": TIMES,
  "Answering a command": REPLIES,
  "Wrapping a command": WRAPS,
  "Asking a question": QUESTIONS,
  Speaking: SPEECH,
  "Speaking as someone": VOICES,
  "The key-value store": STORE,
  "Reading the world": WORLD_READS,
  "Surveying the world": CENSUS,
  "Changing the world": WORLD_WRITES,
  Traits: TRAITS,
  Locks: LOCKS,
  Rules: RULES,
  "Adding to look": LOOK,
  Panels: PANELS,
  Text: TEXT,
  "Other plugins": CALLS,
  HTTP,
  Mail: MAIL,
  Help: HELP,
  "The audit log": AUDIT,
  Files: FILES,
};

export const HOST_API: ReadonlyMap<string, HostFunction> = new Map(
  Object.values(SECTIONS).flatMap((functions) => Object.entries(functions)),
);

export type Arguments = Readonly<Record<string, unknown>>;

/** Only a function that reads from disk gives a promise. */
type Awaitable<T> = T | Promise<T>;

/** The code behind a section's functions. Arguments have been checked by the time that it runs. */
export type Implementation<Section extends Functions, Context> = {
  readonly [Name in keyof Section]: (
    context: Context,
    args: ValuesOf<Section[Name]["params"]>,
  ) => Section[Name] extends { result: infer Result }
    ? Awaitable<FieldValue<Result> | (Result extends { optional: true } ? undefined : never)>
    : unknown;
};

/** Several sections' code, to be called by name. */
export function byName<Context>(
  ...sections: Readonly<Record<string, (context: Context, args: never) => unknown>>[]
): ReadonlyMap<string, (context: Context, args: Arguments) => unknown> {
  const entries = sections.flatMap((section) => Object.entries(section));
  return new Map(entries as [string, (context: Context, args: Arguments) => unknown][]);
}
