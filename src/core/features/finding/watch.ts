import { table } from "../../../protocol/blocks.ts";
import { notify } from "../../engine/events/notify.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import { type Context, defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import { isHiddenFrom } from "../../world/authority.ts";
import type { Entity } from "../../world/entity.ts";
import { findCharacter } from "../../world/match.ts";
import { ignorersOf } from "../talk/ignore.ts";
import { appearsOnline, byName } from "./online.ts";

const MAX_WATCHED = 100;

const WATCHES: TableSpec<
  { id: string; watcherId: string; watchedId: string },
  "watcher" | "watched"
> = {
  kind: "watch",
  indexes: { watcher: (watch) => watch.watcherId, watched: (watch) => watch.watchedId },
};

const command = defineCommand({
  name: "+watch",
  switches: { add: "Start watching for someone.", delete: "Stop watching for someone." },
  role: "player",
  help: {
    topic: "Finding people",
    usage: ["+watch", "+watch/add <name>", "+watch/delete <name>"],
    summary: "Be told when your friends connect and disconnect.",
    details: `You can watch for ${MAX_WATCHED} people. You are told nothing of someone who ignores you.`,
    example: "+watch/add Bob",
  },
  run(context) {
    const { game, world, executor, args, reply } = context;
    if (!args && !context.switch) return listWatched(context);
    const { id: watchedId, name } = findCharacter(world, executor, args);
    const watches = game.table(WATCHES);
    const id = `${executor.id} ${watchedId}`;
    if (context.switch === "delete") {
      if (!watches.get(id)) throw new Refusal(`You are not watching for ${name}.`);
      watches.delete(id);
      return reply(`You stop watching for ${name}.`);
    }
    if (!watches.get(id) && watches.count("watcher", executor.id) >= MAX_WATCHED) {
      throw new Refusal(`You can watch for at most ${MAX_WATCHED} people.`);
    }
    watches.put({ id, watcherId: executor.id, watchedId });
    reply(`You are watching for ${name}.`);
  },
});

export const watching: Feature = {
  commands: [command],
  onConnect: (game, character) => tellWatchers(game, character, "connected"),
  onDisconnect: (game, character) => tellWatchers(game, character, "disconnected"),
  onDelete(game, { id }) {
    const watches = game.table(WATCHES);
    for (const side of ["watcher", "watched"] as const) {
      for (const watch of watches.where(side, id)) watches.delete(watch.id);
    }
  },
};

function listWatched(context: Context): void {
  const { game, world, executor, reply } = context;
  const rows = game
    .table(WATCHES)
    .where("watcher", executor.id)
    .map(({ watchedId }) => world.entities.require(watchedId))
    .sort(byName)
    .map((one) => [one.name, appearsOnline(context, one) ? "connected" : "not connected"]);
  reply(rows.length > 0 ? table(["Name", "Status"], rows) : "You are watching for nobody.");
}

function tellWatchers(game: Game, character: Entity, change: string): void {
  const { world } = game;
  for (const { watcherId } of game.table(WATCHES).where("watched", character.id)) {
    const isTold =
      world.isConnected(watcherId) &&
      !isHiddenFrom(world, world.entities.require(watcherId), character) &&
      !ignorersOf(game, watcherId).includes(character.id);
    if (isTold) notify(game, watcherId, `WATCH: ${character.name} has ${change}.`);
  }
}
