import { type Block, heading, text } from "../../protocol/blocks.ts";
import { expandCodes } from "../../protocol/markup.ts";
import type { Game } from "../game.ts";
import type { Entity } from "./entity.ts";
import { charactersIn } from "./surroundings.ts";

/** A longer list ends with a count of the rest. */
const MAX_LISTED = 100;

/** Styled text. */
export function descriptionOf(entity: Entity): string {
  return expandCodes(entity.attributes.DESCRIBE ?? "");
}

export function namesOf(entities: readonly Entity[]): string[] {
  const names = entities.slice(0, MAX_LISTED).map(({ name }) => name);
  return entities.length > MAX_LISTED
    ? [...names, `...and ${entities.length - MAX_LISTED} more`]
    : names;
}

/** What `look` shows. */
export function appearanceOf(game: Game, target: Entity, viewer: Entity): Block[] {
  const others = charactersIn(game, target.id).filter(({ id }) => id !== viewer.id);
  const contents = namesOf([...others, ...game.world.contents(target.id, "thing")]);
  const exits = namesOf(game.world.contents(target.id, "exit"));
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
