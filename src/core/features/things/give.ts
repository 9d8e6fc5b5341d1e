import { splitAtWord } from "../../../protocol/arguments.ts";
import { notify } from "../../engine/events/notify.ts";
import { Refusal } from "../../engine/refusal.ts";
import { defineCommand, splitAtEquals } from "../../game/commands/command.ts";
import { actorOf } from "../../world/entity.ts";
import { findAmong } from "../../world/match.ts";
import { checkLock, narrate } from "../../world/messages.ts";
import { moveThing } from "../../world/movement.ts";
import { charactersIn } from "../../world/surroundings.ts";
import { refuseIfIgnored } from "../talk/ignore.ts";
import { findCarried } from "./reach.ts";

export const give = defineCommand({
  name: "give",
  role: "guest",
  help: {
    topic: "Things",
    usage: ["give <character>=<thing>", "give <thing> to <character>"],
    summary: "Hand something to someone in the room. Its owner stays the same.",
    details: 'To turn away all gifts, type "@lock/enter me=#false".',
    example: "give Bob=bell",
  },
  run(context) {
    const { game, executor, args, reply } = context;
    const [who, what] = args.includes("=")
      ? splitAtEquals(args)
      : (splitAtWord(args, "to")?.reverse() ?? []);
    if (!who || !what) throw new Refusal('Give what to whom? Type "give <character>=<thing>".');
    const thing = findCarried(context, what);
    const receiver = findAmong(
      game.world,
      executor,
      who,
      charactersIn(game.world, game.world.roomOf(executor).id),
    );
    if (receiver.id === executor.id) throw new Refusal("You already have that.");
    refuseIfIgnored(game, executor, [receiver], "gifts");
    checkLock({ world: game.world, executor, target: thing }, "give", "You can't give that away.");
    checkLock(
      { world: game.world, executor, target: receiver },
      "enter",
      `${receiver.name} doesn't want that.`,
    );
    moveThing(game.world, thing, receiver, { by: actorOf(executor) });

    reply(`You gave ${thing.name} to ${receiver.name}.`);
    notify(game, receiver.id, `${executor.name} gave you ${thing.name}.`);
    narrate(game.world, executor, `gives ${thing.name} to ${receiver.name}.`, [receiver.id]);
  },
});
