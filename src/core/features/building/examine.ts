import { heading } from "../../../protocol/blocks.ts";
import { permissionDenied, Refusal } from "../../engine/refusal.ts";
import { defineCommand } from "../../game/commands/command.ts";
import type { Game } from "../../game/game.ts";
import { namesOf } from "../../world/appearance.ts";
import { controls, isWelcome } from "../../world/authority.ts";
import { type Entity, labelOf } from "../../world/entity.ts";
import { showLock } from "../../world/locks/index.ts";
import { anyCalled, atHand, findTarget } from "../../world/match.ts";
import { emitExamined } from "../../world/object-events.ts";
import { charactersIn } from "../../world/surroundings.ts";
import { wildcardMatcher } from "../../world/wildcard.ts";
import { oldestFirst } from "../../world/world.ts";
import { lockTitle } from "./lock.ts";

export const examine = defineCommand({
  name: "examine",
  aliases: ["ex"],
  role: "guest",
  help: {
    topic: "Building",
    usage: ["examine <target>", "examine <target>/<attribute>"],
    summary: "Show how something is built: its owner, flags, locks and attributes.",
    details:
      "Unless it is yours or visual, you learn only its owner. In an attribute's name, * is any text.",
    example: "ex Box/color",
  },
  run({ game, executor, args, reply }) {
    const nearby = [game.world.locationOf(executor), ...atHand(game.world, executor)];
    const slash = anyCalled(nearby, args) ? -1 : args.lastIndexOf("/");
    const target = findTarget(
      game.world,
      executor,
      (slash < 0 ? args : args.slice(0, slash)) || "here",
    );
    const isNear = nearby.some(({ id }) => id === target.id);
    const isOpen = isWelcome(game.world, executor, target, "visual");
    if (!isOpen && (slash >= 0 || !isNear)) throw permissionDenied();
    if (isNear || controls(game.world, executor, target))
      emitExamined(game.world, target, executor);

    if (!isOpen) {
      reply(`${labelOf(target)} is owned by ${game.world.entities.require(target.ownerId).name}.`);
    } else if (slash < 0) {
      const lines = [...factsOf(game, target), ...attributesOf(target, "*")];
      if (controls(game.world, executor, target)) lines.push(...placesOf(game, target));
      reply(heading(labelOf(target)), lines.join("\n"));
    } else {
      const lines = attributesOf(target, args.slice(slash + 1).replace(/^desc$/i, "describe"));
      if (lines.length === 0) throw new Refusal("No matching attributes.");
      reply(lines.join("\n"));
    }
  },
});

export const find = defineCommand({
  name: "@find",
  role: "player",
  help: {
    topic: "Building",
    usage: ["@find", "@find <part of a name>"],
    summary: "List what you own, wherever it is. A wizard searches the whole world.",
    example: "@find box",
  },
  run({ game, executor, args, reply }) {
    const { entities } = game.world;
    const searched = game.accounts.hasRole(executor.id, "wizard")
      ? [...entities.all()]
      : entities.where("owner", executor.id).filter(({ id }) => id !== executor.id);
    const fits = wildcardMatcher(`*${args}*`);
    const found = searched.filter(({ name }) => fits(name)).sort(oldestFirst);
    const total = `${found.length} ${found.length === 1 ? "object" : "objects"} found.`;
    reply([...namesOf(found, labelOf), total].join("\n"));
  },
});

function factsOf(game: Game, { kind, ownerId, aliases, flags, locks = {} }: Entity): string[] {
  return [
    `Type: ${kind}`,
    `Owner: ${labelOf(game.world.entities.require(ownerId))}`,
    ...listLine("Aliases", aliases),
    ...listLine("Flags", flags.toSorted()),
    ...Object.entries(locks).flatMap(([type, lock]) =>
      lock ? [`${lockTitle(type)} Lock: ${showLock(game.world, lock)}`] : [],
    ),
  ];
}

/** Values are shown as typed, so that they can be copied and changed. */
function attributesOf({ attributes }: Entity, pattern: string): string[] {
  const fits = wildcardMatcher(pattern);
  const names = Object.keys(attributes).filter(fits).sort();
  return names.map((name) => `${name}: ${attributes[name]}`);
}

function placesOf(game: Game, { id, kind, locationId, linkId }: Entity): string[] {
  const { world } = game;
  const place = (title: string, placeId: string | undefined): string[] =>
    placeId ? [`${title}: ${labelOf(world.entities.require(placeId))}`] : [];
  const contents = [...charactersIn(game.world, id), ...world.contents(id, "thing")];
  return [
    ...place(kind === "exit" ? "Source" : "Location", locationId),
    ...place(kind === "exit" ? "Destination" : "Home", linkId),
    ...listLine("Contents", namesOf(contents, labelOf)),
    ...listLine("Exits", namesOf(world.contents(id, "exit"), labelOf)),
  ];
}

function listLine(title: string, items: readonly string[]): string[] {
  return items.length > 0 ? [`${title}: ${items.join(", ")}`] : [];
}
