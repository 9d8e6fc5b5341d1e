// These keep attributes within their limits. Who may call them is for the caller to check.
import { withoutControls } from "../../../protocol/markup.ts";
import { Refusal } from "../../engine/refusal.ts";
import { isLocked } from "../authority.ts";
import type { Entity } from "../entity.ts";
import { hasPronounCodes } from "../pronouns.ts";
import type { World } from "../world.ts";
import { type Attribute, type AttributeRow, attributeName } from "./attribute.ts";

const KIB = 1024;
const MAX_ATTRIBUTES = 4096;
export const MAX_VALUE_BYTES = 128 * KIB;
/** All the names and values on one entity. With the quota, this bounds what a character stores. */
const MAX_BYTES = 256 * KIB;
/** For what a wizard owns. */
const MAX_WIZARD_BYTES = 4096 * KIB;

/**
 * Gives an attribute a new value and keeps its flags, or removes it if the value is empty. With no
 * `author`, a program wrote the value, so its pronoun codes stay as they are.
 */
export function setAttribute(
  world: World,
  entity: Entity,
  typedName: string,
  typedValue: string,
  author?: Entity,
): void {
  const name = attributeName(typedName);
  const value = withoutControls(typedValue);
  const before = world.attributes.rows.of(entity.id).get(name);
  const kept = before ? flagsInForce(world, { ...before, name, holder: entity }) : [];
  const flags = kept.filter((flag) => flag !== "literal");
  if (!author && hasPronounCodes(value)) flags.push("literal");
  const isKept = !author || flags.includes("locked");
  const ownerId = isKept ? before?.ownerId : author.ownerId;
  putAttribute(world, entity, name, value === "" ? undefined : { value, flags, ownerId });
}

/** An attribute's flags, without a lock that has lapsed. */
export function flagsInForce(world: World, attribute: Attribute): string[] {
  return (attribute.flags ?? []).filter((flag) => flag !== "locked" || isLocked(world, attribute));
}

/** For what the game itself builds. */
export function setAttributes(world: World, entity: Entity, values: Record<string, string>): void {
  for (const [name, value] of Object.entries(values)) setAttribute(world, entity, name, value);
}

/** Stores a whole row, or with none removes it. An entity that is over a limit may still shrink. */
export function putAttribute(
  world: World,
  entity: Entity,
  name: string,
  row: AttributeRow | undefined,
): void {
  const { attributes } = world;
  if (row && Buffer.byteLength(row.value) > MAX_VALUE_BYTES) {
    throw new Refusal(`An attribute can hold ${MAX_VALUE_BYTES / KIB} KiB.`);
  }
  const rows = attributes.rows.of(entity.id);
  if (row && !rows.has(name) && rows.size >= MAX_ATTRIBUTES) {
    throw new Refusal(`Nothing can have more than ${MAX_ATTRIBUTES} attributes.`);
  }
  const bytesBefore = attributes.rows.bytesOf(entity.id);
  attributes.rows.set(entity.id, name, row && compact(row, entity));
  const limit = world.hasRole(entity, "wizard") ? MAX_WIZARD_BYTES : MAX_BYTES;
  if (attributes.rows.bytesOf(entity.id) > Math.max(limit, bytesBefore)) {
    throw new Refusal(`${entity.name}'s attributes can hold ${limit / KIB} KiB in all.`);
  }
}

function compact({ value, ownerId, flags }: AttributeRow, entity: Entity): AttributeRow {
  return {
    value,
    ...(ownerId && ownerId !== entity.ownerId && { ownerId }),
    ...(flags?.length && { flags }),
  };
}
