// These keep the world sound and within its limits. Who may call them is for the caller to check.
import { CHARACTERS_STREAM } from "../../protocol/catalogue/characters.ts";
import { expandCodes, plainText, withoutControls } from "../../protocol/markup.ts";
import { normalise } from "../../protocol/unicode.ts";
import { Refusal } from "../engine/refusal.ts";
import { MAX_ANCESTORS } from "./attributes/attributes.ts";
import type { Entity } from "./entity.ts";
import { checkCharacterName, checkName } from "./names.ts";
import type { World } from "./world.ts";

const MAX_ALIASES = 16;
/** With its codes. */
const MAX_COLOURED_NAME_LENGTH = 1200;

export type Names = Pick<Entity, "name" | "colouredName" | "aliases">;

/** Reads `North;n;out` as a name and its aliases. */
export function parseNames(typed: string): Names {
  const [name = "", ...aliases] = withoutControls(typed).split(";");
  return { ...parseName(name), aliases: parseAliases(aliases) };
}

/** The text that `parseNames` reads as these. */
export function typedNames({ name, colouredName, aliases }: Names): string {
  return [colouredName ?? name, ...aliases].join(";");
}

/** The aliases stay as they are, unless the new name has a `;`. `depth` is as in a `Cause`. */
export function rename(world: World, entity: Entity, typed: string, depth = 0): Entity {
  const { id, kind, name: old_name } = entity;
  const { entities } = world;
  if (kind === "character") {
    const name = checkAvailable(world, typed, id);
    if (name !== old_name) {
      const payload = { character_id: id, character_name: name, old_name };
      world.bus.emit({ stream: CHARACTERS_STREAM, type: "character_rename", payload, depth });
    }
    return entities.update(id, { name });
  }
  const { aliases, ...names } = parseNames(typed);
  return entities.update(id, typed.includes(";") ? { ...names, aliases } : names);
}

/** Tidies a name, and refuses it if it is unfit or is not free for the character `forId`. */
export function checkAvailable(world: World, typed: string, forId?: string): string {
  const name = checkCharacterName(typed);
  const holders = [world.characterNamed(name), world.characterAliased(name)];
  if (holders.some((holder) => holder && holder.id !== forId))
    throw new Refusal("There is already a character with that name.");
  if ((world.lookalikes.find(name) ?? forId) !== forId)
    throw new Refusal("That name looks too much like another character's.");
  return name;
}

/** Replaces its aliases. A character can have one, which nobody else may be called. */
export function setAliases(world: World, { id, kind }: Entity, typed: string): Entity {
  const aliases = parseAliases(typed.split(";"));
  if (kind !== "character") return world.entities.update(id, { aliases });
  if (aliases.length > 1) throw new Refusal("A character can have one alias.");
  const own = aliases.map((alias) => checkAvailable(world, alias, id));
  return world.entities.update(id, { aliases: own });
}

/** With no parent, it inherits nothing. */
export function setParent(world: World, child: Entity, parent: Entity | undefined): void {
  const lineage = parent ? world.attributes.lineage(parent) : [];
  if (lineage.some(({ id }) => id === child.id)) {
    throw new Refusal("Nothing can be its own ancestor.");
  }
  if (lineage.length > MAX_ANCESTORS) {
    throw new Refusal(`Nothing can have more than ${MAX_ANCESTORS} ancestors.`);
  }
  world.entities.update(child.id, { parentId: parent?.id });
}

function parseAliases(typed: readonly string[]): string[] {
  const aliases = typed.filter((alias) => alias.trim());
  if (aliases.length > MAX_ALIASES) throw new Refusal(`Give it at most ${MAX_ALIASES} aliases.`);
  return aliases.map((alias) => checkName(alias));
}

/** Colour codes are kept apart from the name. A name with none keeps any other `%` as it is. */
function parseName(typed: string): Pick<Entity, "name" | "colouredName"> {
  const tidy = typed.trim().replace(/\s+/g, " ");
  const styled = tidy.length > MAX_COLOURED_NAME_LENGTH ? tidy : expandCodes(tidy);
  const plain = plainText(styled);
  if (plain === styled) return { name: checkName(typed), colouredName: undefined };
  const name = checkName(plain);
  if (normalise(plain) !== name) throw new Refusal("A name's colours cannot add spaces or lines.");
  return { name, colouredName: tidy };
}
