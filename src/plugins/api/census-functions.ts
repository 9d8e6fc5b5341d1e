// The part of the host API that surveys the whole world, a page at a time.
import { MAX_ENTITIES_LISTED } from "../limits.ts";
import { type Functions, field, optional, type RecordType, type ValueOf } from "./types.ts";

const kind = {
  ...field("string", "What sort of entity."),
  choices: ["room", "exit", "thing", "character"],
} as const;
const id = field("string", "The id of a room, exit, thing or character.");

export const ENTITY = {
  name: "Entity",
  doc: "A room, exit, thing or character, as its owner knows it.",
  fields: {
    id: field("string", "Its ULID."),
    number: field("number", "The `12` of `#12`."),
    name: field("string", "Its name."),
    kind,
    owner_id: field("string", "The character who owns it. A character owns itself."),
    location_id: optional("string", "What holds it, unless it is a room."),
    zone_id: optional("string", "Its zone, if it is in one."),
    parent_id: optional("string", "What it inherits attributes from, if anything."),
    flags: field(
      { list: "string" },
      "In lower case, without those that only staff see. Respect `dark` and `unfindable` in what you show.",
    ),
    created: field("number", "When it was made: Unix time, in milliseconds."),
    role: optional("string", "A character's role."),
    connected: field("boolean", "Whether it is a character who is in the game now."),
    last_seen: optional(
      "string",
      "The last day on which a character was connected, in UTC, as in `2026-01-31`. Absent if it never was.",
    ),
  },
} as const satisfies RecordType;

export type EntityDetails = ValueOf<typeof ENTITY>;

export const CENSUS = {
  get_entity: {
    doc: "Looks up anything, with its flags, owner and zone.",
    capability: "world.read.<kind>",
    params: { id },
    result: optional(ENTITY, "The entity, if there is one."),
  },
  list_entities: {
    doc: `Lists all entities of a kind in order of number, up to ${MAX_ENTITIES_LISTED} at a time. Characters need not be connected.`,
    capability: "world.read.<kind>",
    params: {
      kind,
      after: optional("number", "The last number of the list before, to get the next."),
      owner_id: optional("string", "Only those that this character owns."),
      zone_id: optional("string", "Only those in this zone."),
    },
    result: field({ list: ENTITY }, "The entities, which are none after the last page."),
  },
  list_attributes: {
    doc: `Lists the names that \`get_attribute\` can read, inherited ones too, in order and up to ${MAX_ENTITIES_LISTED} at a time.`,
    capability: "world.read.<kind>",
    params: {
      id,
      prefix: optional("string", "What they start with, in any case."),
      after: optional("string", "The last name of the list before, to get the next."),
    },
    result: field({ list: "string" }, "The names, in upper case."),
    declines: "nothing has that id",
  },
} as const satisfies Functions;
