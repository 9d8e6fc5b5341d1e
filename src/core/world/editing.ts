// These keep the world sound and within its limits. Who may call them is for the caller to check.
import { MAX_LINE_BYTES } from "../../protocol/events.ts";
import { withoutControls } from "../../protocol/markup.ts";
import type { Game } from "../game/game.ts";
import { Refusal } from "../engine/refusal.ts";
import type { Entity } from "./entity.ts";
import { checkName } from "./names.ts";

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
export function rename(game: Game, { id, kind }: Entity, typed: string): Entity {
  const { entities } = game.world;
  if (kind === "character") {
    return entities.update(id, { name: game.accounts.checkAvailable(typed, id) });
  }
  const names = parseNames(typed);
  return entities.update(id, typed.includes(";") ? names : { name: names.name });
}

/** The form in which an attribute's name is stored. */
export function attributeName(typed: string): string {
  const name = typed.trim().toUpperCase().normalize();
  if (!ATTRIBUTE_NAME.test(name)) {
    throw new Refusal("An attribute's name is 1 to 64 letters, digits and _ . ` ' -");
  }
  return name === "DESC" ? "DESCRIBE" : name;
}

/** An empty value removes the attribute. */
export function setAttribute(game: Game, { id }: Entity, typedName: string, value: string): Entity {
  const name = attributeName(typedName);
  const { [name]: _replaced, ...others } = game.world.entities.require(id).attributes;
  if (value === "") return game.world.entities.update(id, { attributes: others });

  const attributes = { ...others, [name]: withoutControls(value) };
  const values = Object.values(attributes);
  if (values.length > MAX_ATTRIBUTES) {
    throw new Refusal(`Nothing can have more than ${MAX_ATTRIBUTES} attributes.`);
  }
  if (Buffer.byteLength(values.join("")) > MAX_ATTRIBUTE_BYTES) {
    throw new Refusal(`Its attributes can hold ${MAX_ATTRIBUTE_BYTES / 1024} KiB in all.`);
  }
  return game.world.entities.update(id, { attributes });
}
