import { text } from "../../../protocol/blocks.ts";
import { Refusal } from "../../engine/refusal.ts";
import { defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import type { Entity } from "../../world/entity.ts";
import { anyCalled, chooseByName } from "../../world/match.ts";
import { type Attempt, checkLock, messageForActor, showOthers } from "../../world/messages.ts";
import { moveCharacter } from "../../world/movement.ts";

const NO_WAY = "You can't go that way.";

const go = defineCommand({
  name: "go",
  aliases: ["goto", "move"],
  role: "guest",
  help: {
    topic: "Getting around",
    usage: ["<exit>", "go <exit>"],
    summary: "Leave through an exit. Its name alone is enough.",
    example: "go north",
  },
  run(context) {
    const { game, executor, args } = context;
    if (args.toLowerCase() === "home") return home.run(context, undefined);
    const exit = chooseByName(exitsFor(game, executor), args);
    if (!exit) throw new Refusal(NO_WAY);
    checkLock({ world: game.world, executor, target: exit }, "basic", NO_WAY);
    if (!exit.linkId) throw new Refusal(NO_WAY);
    const destination = game.world.entities.require(exit.linkId);
    checkLock({ world: game.world, executor, target: destination }, "enter", NO_WAY);

    showPassage({ world: game.world, executor, target: exit }, "SUCCESS");
    moveCharacter(game.world, executor, destination, { exit });
    showPassage(
      { world: game.world, executor: game.world.entities.require(executor.id), target: exit },
      "DROP",
    );
  },
});

const home = defineCommand({
  name: "home",
  role: "guest",
  help: {
    topic: "Getting around",
    usage: ["home"],
    summary: "Go straight home, from anywhere. No lock can stop you.",
    details: 'Your home is the start room until you choose another with "@link me=here".',
    example: "home",
  },
  run({ game, executor, args }) {
    if (args !== "" && args.toLowerCase() !== "home") throw new Refusal('Type "home" by itself.');
    const room = game.world.homeOf(executor);
    if (room.id === executor.locationId) throw new Refusal("You are already home.");
    game.sessions.show(executor.id, [text("There's no place like home...")]);
    moveCharacter(game.world, executor, room);
  },
});

export const walking: Feature = {
  commands: [go, home],
  claim: (game, executor, line) =>
    anyCalled(exitsFor(game, executor), line) ? { command: go, args: line } : undefined,
};

function exitsFor(game: Game, executor: Entity): Entity[] {
  return game.world.contents(game.world.locationOf(executor).id, "exit");
}

/** A command's reply comes last, so these lines are sent at once to keep their place. */
function showPassage(attempt: Attempt, message: "SUCCESS" | "DROP"): void {
  const words = messageForActor(attempt, message);
  if (words) attempt.world.players.show(attempt.executor.id, [text(words)]);
  showOthers(attempt, message);
}
