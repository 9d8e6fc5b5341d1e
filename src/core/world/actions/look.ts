import type { Block } from "../../../protocol/blocks.ts";
import type { Acting } from "../acting.ts";
import { appearanceOf } from "../appearance.ts";
import type { Entity } from "../entity.ts";
import { emitExamined } from "../object-events.ts";

/** A look that the executor asked for. The view on arriving is not one, and cannot be refused. */
export function look({ world, executor }: Acting, target: Entity): Block[] {
  world.rules.permit({ type: "look", actor: executor, target });
  if (target.id !== executor.locationId) emitExamined(world, target, executor);
  return appearanceOf(world, target, executor);
}
