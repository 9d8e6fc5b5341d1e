import { splitAtWord, splitPossessive } from "../../../protocol/arguments.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Call, defineCommand } from "../../game/commands/command.ts";
import { actorOf, type Entity } from "../../world/entity.ts";
import { atHand, chooseByName, findAmong } from "../../world/match.ts";
import { checkLock, messageForActor, narrate, showOthers } from "../../world/messages.ts";
import { moveThing } from "../../world/movement.ts";
import { findCarried, openContainer } from "./reach.ts";

export const get = defineCommand({
  name: "get",
  aliases: ["take"],
  role: "guest",
  help: {
    topic: "Things",
    usage: ["get <thing>", "get <thing> from <container>", "get <container>'s <thing>"],
    summary: "Pick something up, or take it out of a container.",
    example: "get bell from crate",
  },
  run(context) {
    const { game, executor, args, reply } = context;
    if (args === "") throw new Refusal("Get what?");
    const target = findToGet(context);
    if (target.kind !== "thing") throw new Refusal("You can't pick that up.");
    if (target.locationId === executor.id) throw new Refusal("You already have that.");
    const attempt = { world: game.world, executor, target };
    checkLock(attempt, "basic", "You can't pick that up.");
    moveThing(game.world, target, executor, { by: actorOf(executor) });

    const source = game.world.locationOf(target);
    const what = source.kind === "thing" ? `${target.name} from ${source.name}` : target.name;
    reply(messageForActor(attempt, "SUCCESS") ?? `You take ${what}.`);
    showOthers(attempt, "SUCCESS", `takes ${what}.`);
  },
});

export const drop = defineCommand({
  name: "drop",
  role: "guest",
  help: {
    topic: "Things",
    usage: ["drop <thing>"],
    summary: "Put down something that you carry.",
    example: "drop bell",
  },
  run(context) {
    const { game, executor, args, reply } = context;
    if (args === "") throw new Refusal("Drop what?");
    const target = findCarried(context, args);
    const attempt = { world: game.world, executor, target };
    checkLock(attempt, "drop", "You can't seem to get rid of that.");
    moveThing(game.world, target, game.world.locationOf(executor), { by: actorOf(executor) });
    reply(messageForActor(attempt, "DROP") ?? `You drop ${target.name}.`);
    showOthers(attempt, "DROP", `drops ${target.name}.`);
  },
});

export const put = defineCommand({
  name: "put",
  role: "guest",
  help: {
    topic: "Things",
    usage: ["put <thing> in <container>"],
    summary: "Put something that you carry in a container.",
    details: 'A thing becomes a container with "@set <thing>=container".',
    example: "put bell in crate",
  },
  run(context) {
    const { game, executor, args, reply } = context;
    const names = splitAtWord(args, "in", "into");
    if (!names) throw new Refusal('Put what in what? Type "put <thing> in <container>".');
    const target = findCarried(context, names[0]);
    const container = openContainer(context, names[1]);
    checkLock(
      { world: game.world, executor, target },
      "drop",
      "You can't seem to get rid of that.",
    );
    moveThing(game.world, target, container, { by: actorOf(executor) });
    reply(`You put ${target.name} in ${container.name}.`);
    narrate(game.world, executor, `puts ${target.name} in ${container.name}.`);
  },
});

export const inventory = defineCommand({
  name: "inventory",
  aliases: ["i"],
  role: "guest",
  help: { topic: "Things", usage: ["inventory"], summary: "List what you carry.", example: "i" },
  run({ game, executor, reply }) {
    const names = game.world.contents(executor.id, "thing").map(({ name }) => name);
    if (names.length === 0) return reply("You aren't carrying anything.");
    reply(["You are carrying:", ...names].join("\n"));
  },
});

/** A thing on the floor comes first, even if its name reads like `Letter from Home`. */
function findToGet(call: Call): Entity {
  const { game, executor, args } = call;
  const loose = chooseByName(game.world.contents(game.world.roomOf(executor).id, "thing"), args);
  if (loose) return loose;
  const [name = args, containerName] =
    splitAtWord(args, "from") ?? splitPossessive(args).next().value?.reverse() ?? [];
  if (!containerName) return findAmong(game.world, executor, name, atHand(game.world, executor));
  const container = openContainer(call, containerName);
  const inside = chooseByName(game.world.contents(container.id, "thing"), name);
  if (!inside) throw new Refusal(`I don't see that in ${container.name}.`);
  return inside;
}
