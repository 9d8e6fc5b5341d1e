import type { Entity } from "./entity.ts";
import type { World } from "./world.ts";

/** Who is behind an action. */
export interface Acting {
  readonly world: World;
  /** Who acts, and with whose authority, as it was when this step began. */
  readonly executor: Entity;
  /** Who set the action off: the executor itself, unless that was forced. */
  readonly enactor: Entity;
}

export function onItsOwn(world: World, executor: Entity): Acting {
  return { world, executor, enactor: executor };
}
