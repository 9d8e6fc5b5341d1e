// These keep the world sound and within its limits. Who may call them is for the caller to check.
import { MAX_LINE_BYTES } from "../../protocol/events.ts";
import { withoutControls } from "../../protocol/markup.ts";
import { normalise } from "../../protocol/unicode.ts";
import { Refusal } from "../engine/refusal.ts";
import type { Entity } from "./entity.ts";
import { checkCharacterName, checkName } from "./names.ts";
import type { World } from "./world.ts";

const MAX_ALIASES = 16;
const MAX_ATTRIBUTES = 256;
/** All the values on one entity together. An entity is stored whole each time that it moves. */
const MAX_ATTRIBUTE_BYTES = 2 * MAX_LINE_BYTES;
const ATTRIBUTE_NAME = /^[\p{L}\p{M}\p{N}_.`'-]{1,64}$/u;

/** Reads `North;n;out` as a name and its aliases. */
export function parseNames(typed: string): Pick<Entity, "name" | "aliases"> {
  const [name = "", ...rest] = withoutControls(typed).split(";");
  const aliases = rest.filter((alias) => alias.trim());
  if (aliases.length > MAX_ALIASES) throw new Refusal(`Give it at most ${MAX_ALIASES} aliases.`);
  return { name: checkName(name), aliases: aliases.map((alias) => checkName(alias)) };
}

/** The aliases stay as they are, unless the new name has a `;`. */
export function rename(world: World, { id, kind }: Entity, typed: string): Entity {
  const { entities } = world;
  if (kind === "character") {
    return entities.update(id, { name: checkAvailable(world, typed, id) });
  }
  const names = parseNames(typed);
  return entities.update(id, typed.includes(";") ? names : { name: names.name });
}

/** Tidies a name, and refuses it if it is unfit or is not free for the character `forId`. */
export function checkAvailable(world: World, typed: string, forId?: string): string {
  const name = checkCharacterName(typed);
  const holder = world.characterNamed(name);
  if (holder && holder.id !== forId)
    throw new Refusal("There is already a character with that name.");
  if ((world.lookalikes.find(name) ?? forId) !== forId)
    throw new Refusal("That name looks too much like another character's.");
  return name;
}

/** The form in which an attribute's name is stored. */
export function attributeName(typed: string): string {
  const name = normalise(typed.trim().toUpperCase());
  if (!ATTRIBUTE_NAME.test(name)) {
    throw new Refusal("An attribute's name is 1 to 64 letters, digits and _ . ` ' -");
  }
  return name === "DESC" ? "DESCRIBE" : name;
}

/** An empty value removes the attribute. */
export function setAttribute(
  world: World,
  { id }: Entity,
  typedName: string,
  value: string,
): Entity {
  const name = attributeName(typedName);
  const { [name]: _replaced, ...others } = world.entities.require(id).attributes;
  if (value === "") return world.entities.update(id, { attributes: others });

  const attributes = { ...others, [name]: withoutControls(value) };
  const values = Object.values(attributes);
  if (values.length > MAX_ATTRIBUTES) {
    throw new Refusal(`Nothing can have more than ${MAX_ATTRIBUTES} attributes.`);
  }
  if (Buffer.byteLength(values.join("")) > MAX_ATTRIBUTE_BYTES) {
    throw new Refusal(`Its attributes can hold ${MAX_ATTRIBUTE_BYTES / 1024} KiB in all.`);
  }
  return world.entities.update(id, { attributes });
}
