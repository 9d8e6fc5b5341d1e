import { splitAtEquals, splitAtWord } from "../../../protocol/arguments.ts";
import { Refusal } from "../../engine/refusal.ts";
import { defineCommand } from "../../game/commands/command.ts";
import { give } from "../../world/actions/handle.ts";
import { findAmong } from "../../world/match.ts";
import { charactersIn } from "../../world/surroundings.ts";
import { findCarried } from "./reach.ts";

export const giveCommand = defineCommand({
  name: "give",
  role: "guest",
  forcible: true,
  help: {
    topic: "Things",
    usage: ["give <character>=<thing>", "give <thing> to <character>"],
    summary: "Hand something to someone in the room. Its owner stays the same.",
    details: 'To turn away all gifts, type "@lock/enter me=#false".',
    example: "give Bob=bell",
  },
  run(context) {
    const { world, executor, args, reply } = context;
    const [who, what] = args.includes("=")
      ? splitAtEquals(args)
      : (splitAtWord(args, "to")?.reverse() ?? []);
    if (!who || !what) throw new Refusal('Give what to whom? Type "give <character>=<thing>".');
    const thing = findCarried(context, what);
    const present = charactersIn(world, world.placeAround(executor).id);
    reply(give(context, thing, findAmong(world, executor, who, present)));
  },
});
