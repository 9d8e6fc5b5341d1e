// `+time`, and each player's own time zone.
import * as z from "zod";
import { SET_TIME_ZONE, type TimeView } from "../../../protocol/time.ts";
import { defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import { defineMutation, definePublicQuery, type Visitor } from "../../game/operation.ts";
import { timeZoneOf, zoneNamed } from "../community/time-zone.ts";
import { parseMoment } from "./parse-moment.ts";
import { storyTime } from "./story-time.ts";
import { formatMoment } from "./wall-clock.ts";

export function timeFor({ game, executor }: Pick<Visitor, "game" | "executor">): TimeView {
  const chosen = executor && game.accounts.chosenZoneOf(executor.id);
  const gameZone = timeZoneOf(game);
  return {
    nowMs: Date.now(),
    zone: chosen ?? gameZone,
    gameZone,
    isChosen: chosen !== undefined,
    inCharacter: storyTime(game),
  };
}

const readTime = definePublicQuery({ name: "time.now", input: z.object({}), read: timeFor });

const setTimeZone = defineMutation({
  name: "time.set_zone",
  input: SET_TIME_ZONE,
  role: "guest",
  run(asker, { zone }) {
    const { accounts } = asker.game;
    const timeZone = zone === "" ? undefined : zoneNamed(zone);
    accounts.records.update(accounts.accountOf(asker.executor.id).id, { timeZone });
    return timeFor(asker);
  },
});

const time = defineCommand({
  name: "+time",
  role: "guest",
  switches: { zone: "Choose your time zone, for all your characters. With none, use the game's." },
  help: {
    topic: "Your connection",
    usage: ["+time", "+time <when>", "+time/zone [<zone>]"],
    summary: "Show the time for you, for the game and in the story, or choose your time zone.",
    details: "Give a time of yours, such as Saturday 8pm, to see what it is in the game's zone.",
    example: "+time/zone Europe/Paris",
  },
  async prepare(call) {
    if (call.switch === "zone") return setTimeZone.prepare(call, { zone: call.args });
    return () => timeFor(call);
  },
  run({ args, switch: form, reply }, step) {
    const { nowMs, zone, gameZone, isChosen, inCharacter } = step();
    const isNow = form === "zone" || args === "";
    const ms = isNow ? nowMs : parseMoment(args, zone, nowMs);
    const lines = [
      isChosen && `Your time: ${formatMoment(zone, ms)} (${zone})`,
      `Game time: ${formatMoment(gameZone, ms)}${gameZone === "UTC" ? "" : ` (${gameZone})`}`,
      isNow && inCharacter && `In the story: ${inCharacter}`,
      !isChosen && 'To see times in your own zone, type something like "+time/zone New York".',
    ];
    reply(lines.filter(Boolean).join("\n"));
  },
});

export const timeKeeping: Feature = { commands: [time], operations: [readTime, setTimeZone] };
