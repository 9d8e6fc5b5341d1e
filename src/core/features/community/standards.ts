// What the game asks of a new password or name. Those that are already in use stay.
import { Refusal } from "../../engine/refusal.ts";
import type { Feature } from "../../game/feature.ts";
import { outlineOf } from "../../world/name-outline.ts";
import { policyOf } from "./policy.ts";

export const standards: Feature = {
  admitPassword(game, password) {
    const least = policyOf(game).min_password_length;
    if ([...password].length < least)
      throw new Refusal(`A password needs at least ${least} characters.`);
  },
  admitName(game, name) {
    const reserved = policyOf(game).reserved_names.split(",");
    if (reserved.some((entry) => isLike(name, entry.trim())))
      throw new Refusal("That name is reserved.");
  },
};

/** By how they look and in either case, since `I` can pass for `l` as well as for `i`. */
function isLike(name: string, entry: string): boolean {
  const shapeOf = (text: string): string => outlineOf(text).replace(/[iL]/g, "l");
  const [shape, wanted] = [shapeOf(name), shapeOf(entry)];
  if (wanted === "") return false;
  const [isOpenAtStart, isOpenAtEnd] = [entry.startsWith("*"), entry.endsWith("*")];
  if (isOpenAtStart) return isOpenAtEnd ? shape.includes(wanted) : shape.endsWith(wanted);
  return isOpenAtEnd ? shape.startsWith(wanted) : shape === wanted;
}
