import { text } from "../../../protocol/blocks.ts";
import { defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Entity } from "../../world/entity.ts";
import { anyCalled, chooseByName } from "../../world/match.ts";
import { checkLock, type Deed, messageForActor, showOthers } from "../../world/messages.ts";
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
    const { game, actor, args } = context;
    if (args.toLowerCase() === "home") return home.run(context, undefined);
    const exit = chooseByName(exitsFor(game, actor), args);
    if (!exit) throw new Refusal(NO_WAY);
    checkLock({ game, actor, target: exit }, "basic", NO_WAY);
    if (!exit.linkId) throw new Refusal(NO_WAY);
    const destination = game.world.entities.require(exit.linkId);
    checkLock({ game, actor, target: destination }, "enter", NO_WAY);

    showPassage({ game, actor, target: exit }, "SUCCESS");
    moveCharacter(game, actor, destination, { exit });
    showPassage({ game, actor: game.world.entities.require(actor.id), target: exit }, "DROP");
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
  run({ game, actor, args }) {
    if (args !== "" && args.toLowerCase() !== "home") throw new Refusal('Type "home" by itself.');
    const room = game.world.homeOf(actor);
    if (room.id === actor.locationId) throw new Refusal("You are already home.");
    game.sessions.show(actor.id, [text("There's no place like home...")]);
    moveCharacter(game, actor, room);
  },
});

export const walking: Feature = {
  commands: [go, home],
  claim: (game, actor, line) =>
    anyCalled(exitsFor(game, actor), line) ? { command: go, args: line } : undefined,
};

function exitsFor(game: Game, actor: Entity): Entity[] {
  return game.world.contents(game.world.locationOf(actor).id, "exit");
}

/** A command's reply comes last, so these lines are sent at once to keep their place. */
function showPassage(deed: Deed, message: "SUCCESS" | "DROP"): void {
  const words = messageForActor(deed, message);
  if (words) deed.game.sessions.show(deed.actor.id, [text(words)]);
  showOthers(deed, message);
}
