import { MAX_FOUND_BY_TRAIT, MAX_TRAIT_BYTES } from "../limits.ts";
import { type Functions, field, optional } from "./types.ts";

const id = field("string", "The id of a room, exit, thing or character.");
const name = field("string", "A plugin's name, a dot and a key, as in `bank.coins`, in any case.");

export const TRAITS = {
  set_trait: {
    doc: "Sets or clears a trait: text on an entity that only the plugin in its name can change.",
    capability: "traits.write",
    params: {
      id,
      name,
      value: optional("string", `Up to ${MAX_TRAIT_BYTES} bytes. Leave it out to clear the trait.`),
    },
    result: field("boolean", "True."),
    declines: "nothing has that id, the value is too long, or the plugin has too many traits",
  },
  get_trait: {
    doc: "Reads a trait of any plugin's.",
    capability: "traits.read",
    params: { id, name },
    result: optional("string", "Its value, if it is set."),
  },
  list_traits: {
    doc: "Reads an entity's traits whose names start alike.",
    capability: "traits.read",
    params: { id, prefix: field("string", "A plugin's name and a dot, and perhaps more.") },
    result: field({ map: "string" }, "The values, by full name."),
  },
  find_by_trait: {
    doc: `Lists the entities that have a trait, in order of id, up to ${MAX_FOUND_BY_TRAIT} at a time.`,
    capability: "traits.read",
    params: {
      name,
      value: optional("string", "Only those where it has exactly this value."),
      after: optional("string", "The last id of the list before, to get the next."),
    },
    result: field({ list: "string" }, "Their ids."),
  },
} as const satisfies Functions;
