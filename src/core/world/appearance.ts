import { type Block, heading, text } from "../../protocol/blocks.ts";
import { expandCodes } from "../../protocol/markup.ts";
import { lookSectionsOf } from "./attachments/look-sections.ts";
import { detailsOf } from "./details.ts";
import { type Entity, isListed, styledNameOf } from "./entity.ts";
import { passesLock } from "./locks/evaluate.ts";
import { charactersIn, publicNameOf } from "./surroundings.ts";
import type { World } from "./world.ts";

/** A longer list ends with a count of the rest. */
export const MAX_LISTED = 100;

/** Styled text. A thing may look different from inside. */
export function descriptionOf(world: World, entity: Entity, side: "inside" | "outside"): string {
  const isWithin = side === "inside" && entity.kind === "thing";
  const inner = isWithin ? world.attributes.text(entity, "IDESCRIBE") : "";
  return expandCodes(inner || world.attributes.text(entity, "DESCRIBE"));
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

/** The connected characters, things or exits that `look` lists. */
export function listedIn(
  world: World,
  holder: Entity,
  kind: "character" | "thing" | "exit",
): Entity[] {
  if (holder.kind === "room" && !isListed(holder)) return [];
  const all =
    kind === "character" ? charactersIn(world, holder.id) : world.contents(holder.id, kind);
  return all.filter(isListed);
}

/** What `look` shows. */
export function appearanceOf(world: World, target: Entity, viewer: Entity): Block[] {
  const isInside = world.placeAround(viewer).id === target.id;
  const beyond = target.flags.includes("transparent") ? destinationOf(world, target) : undefined;
  const description =
    descriptionOf(world, target, isInside ? "inside" : "outside") ||
    (target.kind === "room" || beyond ? "" : "You see nothing special.");
  const isShut =
    target.kind === "thing" && !isInside && !passesLock(world, target.locks?.enter, viewer);
  const details = detailsOf(world, target).map(({ title }) => title);
  const parts = [
    description,
    ...lookSectionsOf(world, target).map((section) => section.text),
    details.length > 0 ? `Look closer at: ${details.join(", ")}` : "",
    beyond ? descriptionOf(world, beyond, "inside") || styledNameOf(beyond) : "",
    isShut ? "" : contentsOf(world, beyond ?? target, viewer),
    exitsOf(world, target),
  ];
  return [heading(styledNameOf(target)), ...parts.filter(Boolean).map(text)];
}

function contentsOf(world: World, holder: Entity, viewer: Entity): string {
  const others = [...listedIn(world, holder, "character"), ...listedIn(world, holder, "thing")];
  const names = namesOf(
    others.filter(({ id }) => id !== viewer.id),
    (entity) => {
      const name = publicNameOf(world, entity);
      return name === entity.name ? styledNameOf(entity) : name;
    },
  );
  const title = holder.kind === "character" ? "Carrying:" : "Contents:";
  return names.length > 0 ? [title, ...names].join("\n") : "";
}

function exitsOf(world: World, room: Entity): string {
  const exits = listedIn(world, room, "exit");
  if (exits.length === 0) return "";
  if (!room.flags.includes("transparent")) {
    return `Obvious exits:\n${namesOf(exits, styledNameOf).join("  ")}`;
  }
  const lines = namesOf(exits, (exit) => {
    const destination = destinationOf(world, exit);
    return `${styledNameOf(exit)} leads ${destination ? `to ${styledNameOf(destination)}` : "nowhere"}.`;
  });
  return ["Obvious exits:", ...lines].join("\n");
}

function destinationOf(world: World, { kind, linkId }: Entity): Entity | undefined {
  return kind === "exit" && linkId ? world.entities.get(linkId) : undefined;
}
