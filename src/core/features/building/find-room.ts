import { Refusal } from "../../engine/refusal.ts";
import type { Call } from "../../game/commands/command.ts";
import type { Entity } from "../../world/entity.ts";
import { chooseByName, findTarget } from "../../world/match.ts";

/**
 * Finds a destination: any usual target, or else a room anywhere by its name. Only the rooms that
 * `isOpen` accepts are found by name, so that nobody learns of the others.
 */
export function findDestination(
  { world, executor }: Call,
  typed: string,
  isOpen: (room: Entity) => boolean,
): Entity {
  const byName = (): Entity | undefined =>
    chooseByName(world.entities.where("kind", "room").filter(isOpen), typed);
  let target: Entity;
  try {
    target = findTarget(world, executor, typed);
  } catch (error) {
    const room = error instanceof Refusal ? byName() : undefined;
    if (!room) throw error;
    return room;
  }
  // An exit is often named for the room that it leads to.
  return (target.kind === "exit" && byName()) || target;
}
