import { type Block, heading, text } from "../../protocol/blocks.ts";
import { expandCodes } from "../../protocol/markup.ts";
import { type Entity, isListed, labelOf } from "./entity.ts";
import { passesLock } from "./locks/index.ts";
import { charactersIn } from "./surroundings.ts";
import type { World } from "./world.ts";

/** A longer list ends with a count of the rest. */
export const MAX_LISTED = 100;

/** Styled text. */
export function descriptionOf(entity: Entity): string {
  return expandCodes(entity.attributes.DESCRIBE ?? "");
}

export function namesOf(
  entities: readonly Entity[],
  nameOf = ({ name }: Entity): string => name,
): string[] {
  const names = entities.slice(0, MAX_LISTED).map(nameOf);
  return entities.length > MAX_LISTED
    ? [...names, `...and ${entities.length - MAX_LISTED} more`]
    : names;
}

/** The exits or things that `look` lists. */
export function listedIn(world: World, holderId: string, kind: "exit" | "thing"): Entity[] {
  return world.contents(holderId, kind).filter(isListed);
}

/** What `look` shows. */
export function appearanceOf(world: World, target: Entity, viewer: Entity): Block[] {
  const others = charactersIn(world, target.id).filter(({ id }) => id !== viewer.id);
  const isShut = target.kind === "thing" && !passesLock(world, target.locks?.enter, viewer);
  const things = isShut ? [] : listedIn(world, target.id, "thing");
  // A thing must not pass for the character whose name it has.
  const contents = namesOf([...others, ...things], (entity) =>
    entity.kind === "thing" && world.characterNamed(entity.name) ? labelOf(entity) : entity.name,
  );
  const exits = namesOf(listedIn(world, target.id, "exit"));
  const description =
    descriptionOf(target) || (target.kind === "room" ? "" : "You see nothing special.");

  const blocks = [heading(target.name)];
  if (description) blocks.push(text(description));
  if (contents.length > 0) {
    blocks.push(
      text([target.kind === "character" ? "Carrying:" : "Contents:", ...contents].join("\n")),
    );
  }
  if (exits.length > 0) blocks.push(text(`Obvious exits:\n${exits.join("  ")}`));
  return blocks;
}
