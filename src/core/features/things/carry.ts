import { splitAtWord, splitPossessive } from "../../../protocol/arguments.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Call, defineCommand } from "../../game/commands/command.ts";
import { drop, reachInto, take } from "../../world/actions/handle.ts";
import { type Entity, styledNameOf } from "../../world/entity.ts";
import { chooseByName } from "../../world/match.ts";
import { findAtHand, findCarried } from "./reach.ts";

export const getCommand = defineCommand({
  name: "get",
  aliases: ["take"],
  role: "guest",
  forcible: true,
  help: {
    topic: "Things",
    usage: ["get <thing>", "get <thing> from <container>", "get <container>'s <thing>"],
    summary: "Pick something up, or take it out of a container.",
    example: "get bell from crate",
  },
  run(context) {
    if (context.args === "") throw new Refusal("Get what?");
    context.reply(take(context, findToGet(context)));
  },
});

export const dropCommand = defineCommand({
  name: "drop",
  role: "guest",
  forcible: true,
  help: {
    topic: "Things",
    usage: ["drop <thing>"],
    summary: "Put down something that you carry.",
    example: "drop bell",
  },
  run(context) {
    if (context.args === "") throw new Refusal("Drop what?");
    context.reply(drop(context, findCarried(context, context.args)));
  },
});

export const putCommand = defineCommand({
  name: "put",
  role: "guest",
  forcible: true,
  help: {
    topic: "Things",
    usage: ["put <thing> in <container>"],
    summary: "Put something that you carry in a container.",
    details: 'A thing becomes a container with "@set <thing>=container".',
    example: "put bell in crate",
  },
  run(context) {
    const names = splitAtWord(context.args, "in", "into");
    if (!names) throw new Refusal('Put what in what? Type "put <thing> in <container>".');
    context.reply(drop(context, findCarried(context, names[0]), findAtHand(context, names[1])));
  },
});

export const inventory = defineCommand({
  name: "inventory",
  aliases: ["i"],
  role: "guest",
  forcible: true,
  help: { topic: "Things", usage: ["inventory"], summary: "List what you carry.", example: "i" },
  run({ world, executor, reply }) {
    const names = world.contents(executor.id, "thing").map(styledNameOf);
    if (names.length === 0) return reply("You aren't carrying anything.");
    reply(["You are carrying:", ...names].join("\n"));
  },
});

/** A thing on the floor comes first, even if its name reads like `Letter from Home`. */
function findToGet(call: Call): Entity {
  const { world, executor, args } = call;
  const loose = chooseByName(world.contents(world.placeAround(executor).id, "thing"), args);
  if (loose) return loose;
  const [name = args, containerName] =
    splitAtWord(args, "from") ?? splitPossessive(args).next().value?.reverse() ?? [];
  if (!containerName) return findAtHand(call, name);
  const container = findAtHand(call, containerName);
  // A locked container does not tell what is in it.
  reachInto(call, container);
  const inside = chooseByName(world.contents(container.id, "thing"), name);
  if (!inside) throw new Refusal(`I don't see that in ${container.name}.`);
  return inside;
}
