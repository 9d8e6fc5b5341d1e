import { table } from "../../../protocol/blocks.ts";
import type { OnlineCharacter } from "../../../protocol/finding/who.ts";
import { defineCommand } from "../../game/commands/command.ts";
import { hasPower } from "../../world/authority.ts";
import { hasStaffPower } from "../../world/rank.ts";
import { charactersIn } from "../../world/surroundings.ts";
import { formatIdle, formatOnFor } from "../basics/who.ts";
import { pollOf } from "../community/notices.ts";
import { shortText } from "../talk/away.ts";
import { counted } from "../talk/format.ts";
import { byName, listOnline, whoIsOn } from "./online.ts";

const TOPIC = "Finding people";
const UNFOUND = "(unfindable)";

const idleOf = ({ idleMs, isAfk }: OnlineCharacter): string =>
  formatIdle(idleMs) + (isAfk ? " AFK" : "");

export const plusWho = defineCommand({
  name: "+who",
  role: "guest",
  searches: true,
  help: {
    topic: TOPIC,
    usage: ["+who"],
    summary: "List who is connected by name, and where they are.",
    example: "+who",
  },
  prepare: (call) => whoIsOn.read(call, {}),
  run({ game, reply }, { characters, total }) {
    const rows = characters.map((one) => [
      one.name,
      formatOnFor(one.onForMs),
      idleOf(one),
      one.place?.name ?? UNFOUND,
      one.doing,
    ]);
    reply(table(["Name", "On For", "Idle", "Location", pollOf(game)], rows));
    reply(`${counted(total, "player")} connected.`);
  },
});

export const where = defineCommand({
  name: "+where",
  role: "player",
  searches: true,
  help: {
    topic: TOPIC,
    usage: ["+where"],
    summary: "List the places that have people in them, the busiest first.",
    details: 'To stay unfound, type "@set me=unfindable". Staff find everyone.',
    example: "+where",
  },
  prepare: (call) => whoIsOn.read(call, {}),
  run({ reply }, { characters }) {
    const places = new Map<string, { name: string; people: string[] }>();
    const unfound: string[] = [];
    for (const { name, place } of characters) {
      if (!place) unfound.push(name);
      else if (places.has(place.id)) places.get(place.id)?.people.push(name);
      else places.set(place.id, { name: place.name, people: [name] });
    }
    const rows = [...places.values()]
      .sort((a, b) => b.people.length - a.people.length || byName(a, b))
      .map(({ name, people }) => [name, people.join(", ")]);
    if (unfound.length > 0) rows.push([UNFOUND, unfound.join(", ")]);
    reply(table(["Location", "Players"], rows));
  },
});

export const staff = defineCommand({
  name: "+staff",
  role: "guest",
  searches: true,
  help: {
    topic: TOPIC,
    usage: ["+staff"],
    summary: "List the staff who are connected.",
    details: 'Staff say what they look after with "&POSITION me=<text>".',
    example: "+staff",
  },
  run(context) {
    const { world, reply } = context;
    const members = world.connectedCharacters().filter((one) => hasStaffPower(world, one));
    const rows = listOnline(context, members).characters.map((one) => [
      one.name,
      idleOf(one),
      shortText(world, world.entities.require(one.id), "POSITION"),
    ]);
    reply(rows.length > 0 ? table(["Name", "Idle", "Position"], rows) : "No staff are connected.");
  },
});

export const glance = defineCommand({
  name: "+glance",
  role: "guest",
  searches: true,
  help: {
    topic: TOPIC,
    usage: ["+glance"],
    summary: "List the people here, each with a short description.",
    details: 'Set yours with "&SHORTDESC me=<text>".',
    example: "+glance",
  },
  run(context) {
    const { world, executor, reply } = context;
    const place = world.locationOf(executor);
    if (place.flags.includes("dark") && !hasPower(world, executor, "see_all")) {
      return reply("It is too dark to see who is here.");
    }
    const rows = listOnline(context, charactersIn(world, place.id)).characters.map((one) => [
      one.name,
      idleOf(one),
      shortText(world, world.entities.require(one.id), "SHORTDESC"),
    ]);
    reply(table(["Name", "Idle", "Description"], rows));
  },
});
