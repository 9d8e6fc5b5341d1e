import { text } from "../../../protocol/blocks.ts";
import { Refusal } from "../../engine/refusal.ts";
import { defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import { move } from "../../world/actions/move.ts";
import { NO_WAY, walk } from "../../world/actions/walk.ts";
import type { Entity } from "../../world/entity.ts";
import { anyCalled, chooseByName } from "../../world/match.ts";
import { checkLock } from "../../world/messages.ts";
import type { World } from "../../world/world.ts";

/** No exit takes these, so that no room can be a trap. */
const ALWAYS_COMMANDS = new Set(["look", "home", "help", "who", "quit"]);

const go = defineCommand({
  name: "go",
  aliases: ["goto", "move"],
  role: "guest",
  forcible: true,
  help: {
    topic: "Getting around",
    usage: ["<exit>", "go <exit>"],
    summary: "Leave through an exit. Its name alone is enough.",
    details: "An exit's name comes before any command but look, home, help, WHO and quit.",
    example: "go north",
  },
  run(context) {
    const { world, executor, args } = context;
    if (args.toLowerCase() === "home") return home.run(context, undefined);
    const exit = chooseByName(exitsFor(world, executor), args);
    if (!exit) throw new Refusal(NO_WAY);
    if (exit.linkId) return walk(context, world.entities.require(exit.linkId), exit);
    checkLock({ world, executor, target: exit }, "basic", NO_WAY);
    throw new Refusal(NO_WAY);
  },
});

const home = defineCommand({
  name: "home",
  role: "guest",
  forcible: true,
  help: {
    topic: "Getting around",
    usage: ["home"],
    summary: "Go straight home, from anywhere. No lock can stop you.",
    details: 'Your home is the start room until you choose another with "@link me=here".',
    example: "home",
  },
  run({ world, executor, args }) {
    if (args !== "" && args.toLowerCase() !== "home") throw new Refusal('Type "home" by itself.');
    const room = world.homeOf(executor);
    if (room.id === executor.locationId) throw new Refusal("You are already home.");
    world.players.show(executor.id, [text("There's no place like home...")]);
    move(world, executor, room);
  },
});

export const walking: Feature = {
  commands: [go, home],
  claimFirst({ world }, executor, line) {
    const exits = exitsFor(world, executor);
    // Every line comes this way, so most are turned away by their length alone.
    const couldBe = ({ name, aliases }: Entity): boolean =>
      name.length === line.length || aliases.some(({ length }) => length === line.length);
    const isExit =
      anyCalled(exits.filter(couldBe), line) && !ALWAYS_COMMANDS.has(line.toLowerCase());
    return isExit ? { command: go, args: line } : undefined;
  },
  claim: ({ world }, executor, line) =>
    anyCalled(exitsFor(world, executor), line) ? { command: go, args: line } : undefined,
};

function exitsFor(world: World, executor: Entity): Entity[] {
  return world.contents(world.placeAround(executor).id, "exit");
}
