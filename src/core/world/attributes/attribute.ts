import { normalise } from "../../../protocol/unicode.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Entity } from "../entity.ts";
import { type Definition, Registry } from "../registry.ts";

const ATTRIBUTE_NAME = /^[\p{L}\p{M}\p{N}_.`'+@#$&!?|~<>;-]{1,128}$/u;

/** As it is stored, under its entity and its upper-case name. */
export interface AttributeRow {
  /** As typed, with its `%` codes. It is never empty. */
  readonly value: string;
  /** The character who set it. Absent if that was the entity's owner, whom it then follows. */
  readonly ownerId?: string | undefined;
  readonly flags?: readonly string[] | undefined;
}

export interface Attribute extends AttributeRow {
  readonly name: string;
  /** The entity that it was asked of, or the ancestor that it is inherited from. */
  readonly holder: Entity;
}

export interface AttributeFlag extends Definition {
  readonly setBy?: "wizard";
}

const BUILT_IN = [
  { id: "literal", effect: "%N, %s, %o and %p stay as typed. Setting a new value clears this." },
  { id: "locked", effect: "Only the one who locked it, or a wizard, may change it." },
  {
    id: "mortal_dark",
    aliases: ["staff", "hidden"],
    setBy: "wizard",
    effect: "Only staff may read it, and only wizards change it. Plugins may do neither.",
  },
  { id: "no_inherit", aliases: ["private"], effect: "Children do not inherit it." },
  { id: "visual", effect: "Anyone may read it." },
  { id: "wizard", setBy: "wizard", effect: "Only wizards may change it." },
] as const satisfies readonly AttributeFlag[];

export const ATTRIBUTE_FLAGS = new Registry<AttributeFlag>("attribute flag", BUILT_IN);

export function isFlagged(row: AttributeRow, flag: (typeof BUILT_IN)[number]["id"]): boolean {
  return row.flags?.includes(flag) ?? false;
}

export const isStaffOnly = (row: AttributeRow): boolean => isFlagged(row, "mortal_dark");

/** The form in which an attribute's name is stored. */
export function attributeName(typed: string): string {
  const name = normalise(typed.trim().toUpperCase());
  if (!ATTRIBUTE_NAME.test(name)) {
    throw new Refusal(
      "An attribute's name is 1 to 128 letters, digits and _ . ` ' - + @ # $ & ! ? | ~ < > ;",
    );
  }
  return name === "DESC" ? "DESCRIBE" : name;
}
