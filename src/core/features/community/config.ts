import { splitAtEquals } from "../../../protocol/arguments.ts";
import { table } from "../../../protocol/blocks.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Call, defineCommand } from "../../game/commands/command.ts";
import type { Game } from "../../game/game.ts";
import { isWizard } from "../../world/authority.ts";
import { labelOf } from "../../world/entity.ts";
import { checkIsRoom } from "../../world/space.ts";
import { findDestination } from "../building/find-room.ts";
import { wikiEditorsOption } from "../pages/access.ts";
import { STORY_TIME_OPTIONS } from "../time/story-time.ts";
import { POLICY_OPTIONS } from "./policy.ts";
import { audit, STAFF_TOPIC } from "./staff.ts";
import { timeZoneOption } from "./time-zone.ts";

/** Something that wizards decide from inside the game. */
interface Option {
  readonly name: string;
  readonly meaning: string;
  show(game: Game): string;
  /** Throws a `Refusal` that says what the value can be. */
  set(call: Call, typed: string): void;
}

const startRoom: Option = {
  name: "start_room",
  meaning: "Where new characters begin. A wizard must own it.",
  show: ({ world }) => labelOf(world.startRoom),
  set(call, typed) {
    const room = findDestination(call, typed, () => true);
    checkIsRoom(room);
    if (!isWizard(call.world, room)) throw new Refusal("The start room must belong to a wizard.");
    call.world.setStartRoom(room);
  },
};

const OPTIONS: readonly Option[] = [
  ...POLICY_OPTIONS,
  timeZoneOption,
  ...STORY_TIME_OPTIONS,
  wikiEditorsOption,
  startRoom,
];

export const config = defineCommand({
  name: "@config",
  role: "wizard",
  switches: { set: "The same as no switch." },
  help: {
    topic: STAFF_TOPIC,
    usage: ["@config", "@config <option>=<value>"],
    summary: "Show or set the game's name, its start room, and who may join.",
    example: "@config registration=off",
  },
  run(context) {
    const { game, executor, args, reply } = context;
    const [typedName, value] = splitAtEquals(args);
    if (value === undefined) {
      const rows = OPTIONS.map(({ name, show, meaning }) => [name, show(game), meaning]);
      return reply(table(["Option", "Value", "Meaning"], rows));
    }
    const option = OPTIONS.find(({ name }) => name === typedName.toLowerCase());
    if (!option) {
      throw new Refusal(`The options are ${OPTIONS.map(({ name }) => name).join(", ")}.`);
    }
    option.set(context, value);
    audit(game, executor, "config", option.name, option.show(game));
    reply(`${option.name} is now ${option.show(game)}.`);
  },
});
