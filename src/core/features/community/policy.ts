import * as z from "zod";
import { count, toggle } from "../../../platform/settings/kinds.ts";
import { table } from "../../../protocol/blocks.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import { defineCommand, splitAtEquals } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import { audit, STAFF_TOPIC, type Staff } from "./staff.ts";

/** What wizards decide from inside the game. */
const OPTIONS = z.object({
  registration: toggle.prefault(true).describe("People may make their own characters."),
  guests: toggle.prefault(false).describe('People may visit with "connect guest".'),
  max_guests: count().prefault(10).describe("Guests at one time."),
  max_characters: count().prefault(5).describe("Characters on one account."),
});

type Policy = z.output<typeof OPTIONS>;

const DEFAULTS = OPTIONS.parse({});
const NAMES = OPTIONS.keyof().options;
/** Holds only what a wizard has set. */
const POLICY: TableSpec<{ id: "policy" } & Partial<Policy>> = { kind: "policy" };

export function policyOf(game: Game): Policy {
  return { ...DEFAULTS, ...game.table(POLICY).get("policy") };
}

/** Gives the new setting in words. */
export function setOption(game: Game, by: Staff, typedName: string, typedValue: string): string {
  const name = NAMES.find((known) => known === typedName.toLowerCase());
  if (!name) throw new Refusal(`The options are ${NAMES.join(", ")}.`);
  const { data: value } = OPTIONS.shape[name].safeParse(typedValue);
  if (value === undefined) {
    const expected = typeof DEFAULTS[name] === "boolean" ? "on or off" : "a whole number above 0";
    throw new Refusal(`${name} can be ${expected}.`);
  }
  const policy = game.table(POLICY);
  policy.put({ ...policy.get("policy"), id: "policy", [name]: value });
  audit(game, by, "config", name, show(value));
  return `${name} is now ${show(value)}.`;
}

const config = defineCommand({
  name: "@config",
  role: "wizard",
  switches: { set: "The same as no switch." },
  help: {
    topic: STAFF_TOPIC,
    usage: ["@config", "@config <option>=<value>"],
    summary: "Show or set who may join: registration, guests, and their limits.",
    example: "@config registration=off",
  },
  run({ game, executor, args, reply }) {
    const [name, value] = splitAtEquals(args);
    if (value !== undefined) return reply(setOption(game, executor, name, value));
    const policy = policyOf(game);
    const rows = NAMES.map((key) => [key, show(policy[key]), OPTIONS.shape[key].description ?? ""]);
    reply(table(["Option", "Value", "Meaning"], rows));
  },
});

export const policy: Feature = {
  commands: [config],
  admit(game, _address, character) {
    if (character || policyOf(game).registration) return;
    throw new Refusal("Registration is closed. Ask the staff to make you a character.");
  },
  describeGame(game) {
    const { registration, guests } = policyOf(game);
    return { registrationOpen: registration, guestsWelcome: guests };
  },
};

function show(value: boolean | number): string {
  if (typeof value === "number") return String(value);
  return value ? "on" : "off";
}
