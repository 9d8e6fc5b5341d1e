// What the commands for attributes share: finding them, and changing them with permission.
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import type { Call, Context } from "../../game/commands/command.ts";
import { type Attribute, attributeName } from "../../world/attributes/attribute.ts";
import { setAttribute } from "../../world/attributes/editing.ts";
import { findControlled, mayChangeAttribute, mayReadAttribute } from "../../world/authority.ts";
import type { Entity } from "../../world/entity.ts";
import { anyCalled, atHand } from "../../world/match.ts";
import { wildcardMatcher } from "../../world/wildcard.ts";
import { auditOverreach } from "./overreach.ts";

/** Splits `Box/color` at the last slash, unless that is a part of something's name. */
export function splitAtAttribute(
  { world, executor }: Call,
  typed: string,
): [target: string, attribute: string | undefined] {
  const slash = typed.lastIndexOf("/");
  if (slash < 0) return [typed, undefined];
  if (anyCalled([world.placeAround(executor), ...atHand(world, executor)], typed)) {
    return [typed, undefined];
  }
  return [typed.slice(0, slash).trim(), typed.slice(slash + 1).trim()];
}

/** Those that fit a pattern and that the executor may read, in order of name. */
export function readable(
  { world, executor }: Call,
  target: Entity,
  pattern: string,
  which: "own" | "all" = "own",
): Attribute[] {
  const fits =
    pattern === "*" ? undefined : wildcardMatcher(pattern.replace(/^desc$/i, "describe"));
  return world.attributes[which](target, fits).filter((attribute) =>
    mayReadAttribute(world, executor, attribute),
  );
}

/** Like `readable`, and refuses if there are none. */
export function findAttributes(call: Call, target: Entity, pattern: string): Attribute[] {
  const found = readable(call, target, pattern);
  if (found.length === 0) throw new Refusal("No matching attributes.");
  return found;
}

/** Refuses if a controlled target has an attribute of this name that the executor may not change. */
export function checkChangeable({ world, executor }: Call, holder: Entity, name: string): void {
  const row = world.attributes.rows.of(holder.id).get(name);
  if (row && !mayChangeAttribute(world, executor, { ...row, name, holder })) {
    throw permissionDenied(`${holder.name}/${name} is not yours to change.`);
  }
}

/** An empty value clears the attribute. */
export function assign(
  context: Context,
  targetName: string,
  typedName: string,
  value: string,
): void {
  const { world, executor } = context;
  const target = findControlled(world, executor, targetName);
  const name = attributeName(typedName);
  checkChangeable(context, target, name);
  setAttribute(world, target, name, value, executor);
  auditOverreach(context, "attribute", target, name);
  confirm(context, target, `${target.name}/${name} - ${value === "" ? "Cleared" : "Set"}.`);
}

/** Says that something was set, unless the executor, or a target of its own, is quiet. */
export function confirm({ executor, reply }: Context, target: Entity, message: string): void {
  const isQuiet = ({ flags, ownerId }: Entity): boolean =>
    ownerId === executor.ownerId && flags.includes("quiet");
  if (!isQuiet(executor) && !isQuiet(target)) reply(message);
}
