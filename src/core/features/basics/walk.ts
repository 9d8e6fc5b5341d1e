import { defineCommand } from "../../commands/command.ts";
import type { Feature } from "../../feature.ts";
import type { Game } from "../../game.ts";
import { Refusal } from "../../refusal.ts";
import type { Entity } from "../../world/entity.ts";
import { chooseByName, isCalled } from "../../world/match.ts";
import { moveCharacter } from "../../world/movement.ts";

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
  run({ game, actor, args }) {
    const exit = chooseByName(exitsFor(game, actor), args);
    const destination = exit?.linkId && game.world.entities.get(exit.linkId);
    if (!destination) throw new Refusal("You can't go that way.");
    moveCharacter(game, actor, destination, { exit });
  },
});

export const walking: Feature = {
  commands: [go],
  claim(game, actor, line) {
    const isExit = exitsFor(game, actor).some((exit) => isCalled(exit, line));
    return isExit ? { command: go, args: line } : undefined;
  },
};

function exitsFor(game: Game, actor: Entity): Entity[] {
  return game.world.contents(game.world.locationOf(actor).id, "exit");
}
