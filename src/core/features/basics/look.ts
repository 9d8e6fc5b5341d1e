import { splitPossessive } from "../../../protocol/arguments.ts";
import { type Block, heading, text } from "../../../protocol/blocks.ts";
import { expandCodes } from "../../../protocol/markup.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Call, defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import { look } from "../../world/actions/look.ts";
import { appearanceOf } from "../../world/appearance.ts";
import { type Detail, detailsOf } from "../../world/details.ts";
import type { Entity } from "../../world/entity.ts";
import { anyCalled, atHand, chooseByName, findInSight, notHere } from "../../world/match.ts";
import { bestFits } from "../../world/name-matcher.ts";

const lookCommand = defineCommand({
  name: "look",
  aliases: ["l", "read"],
  switches: { outside: "Look out of the thing that you are in." },
  role: "guest",
  forcible: true,
  help: {
    topic: "Getting around",
    usage: ["look", "look <target>", "look <detail>", "look <target>'s <detail>"],
    summary: "Look at the room, or at someone or something in it.",
    example: "look me",
  },
  run(context) {
    const { world, executor, args, reply } = context;
    const place = world.placeAround(executor);
    if (context.switch === "outside") {
      if (place.kind === "room") throw new Refusal("You aren't inside anything.");
      return reply(...look(context, world.placeAround(place)));
    }
    if (args === "") return reply(...look(context, place));
    const inSight = sightOf(context);
    const isWhole = anyCalled(inSight, args);
    const name = isWhole ? args : args.replace(/^(at|in|inside)\s+/i, "");
    // The whole name of a detail beats a part of a thing's name, and nothing else does.
    const detail = isWhole || anyCalled(inSight, name) ? undefined : findDetail(context, name);
    if (detail?.title === name.toLowerCase()) return reply(...show(context, detail));
    let target: Entity;
    try {
      target = findInSight(world, executor, name, inSight);
    } catch (error) {
      if (detail && error instanceof Refusal) return reply(...show(context, detail));
      throw error;
    }
    reply(...look(context, target));
  },
});

const view = defineCommand({
  name: "+view",
  role: "guest",
  forcible: true,
  help: {
    topic: "Getting around",
    usage: ["+view", "+view <detail>", "+view <target>", "+view <target>/<detail>"],
    summary: "List the details that are worth a closer look, or look at one.",
    details: "Builders add them with @detail.",
    example: "+view fireplace",
  },
  run(context) {
    const { world, executor, args, reply } = context;
    const detail = args === "" ? undefined : findDetail(context, args);
    if (detail) return reply(...show(context, detail));
    if (args.includes("/")) throw notHere();
    const target = findInSight(world, executor, args || "here", sightOf(context));
    const titles = detailsOf(world, target).map(({ title }) => title);
    if (titles.length === 0) return reply(`${target.name} has no details.`);
    reply(`Details of ${target.name}: ${titles.join(", ")}`);
  },
});

export const looking: Feature = {
  commands: [lookCommand, view],
  greet: ({ world }, character) => appearanceOf(world, world.locationOf(character), character),
};

function sightOf({ world, executor }: Call): Entity[] {
  return [world.placeAround(executor), ...atHand(world, executor)];
}

/** One of the place's own or, after `Bob's` or `Bob/`, of something in sight. */
function findDetail(call: Call, typed: string): Detail | undefined {
  const { world, executor } = call;
  const among = (holder: Entity | undefined, title: string): Detail | undefined => {
    const details = holder ? detailsOf(world, holder) : [];
    return bestFits(
      details.map((detail) => ({ name: detail.title, detail })),
      title,
    )[0]?.detail;
  };
  const own = among(world.placeAround(executor), typed);
  const [name, title] = typed.includes("/")
    ? typed.split("/", 2)
    : (splitPossessive(typed).next().value ?? []);
  if (own || !name || !title) return own;
  const keyword = { me: executor, here: world.placeAround(executor) }[name.trim().toLowerCase()];
  return among(keyword?.id ? keyword : chooseByName(sightOf(call), name), title);
}

function show({ world, executor }: Call, { title, value, holder }: Detail): Block[] {
  world.rules.permit({ type: "look", actor: executor, target: holder });
  return [heading(title.charAt(0).toUpperCase() + title.slice(1)), text(expandCodes(value))];
}
