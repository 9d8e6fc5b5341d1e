import * as z from "zod";
import { count, toggle } from "../../../platform/settings/kinds.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import type { Call } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";

const MAX_GAME_NAME_LENGTH = 80;
const MAX_WARNING_DAYS = 365;
const MAX_LEAST_LENGTH = 64;
const MAX_RESERVED_LENGTH = 2000;

/** The `@config` options that are plain values. */
const OPTIONS = z.object({
  registration: toggle.prefault(true).describe("People may make their own characters."),
  guests: toggle.prefault(false).describe('People may visit with "connect guest".'),
  max_guests: count().prefault(10).describe("Guests at one time."),
  max_characters: count().prefault(5).describe("Characters on one account."),
  address_days: count().prefault(90).describe("Days for which @whois remembers an address."),
  scene_idle_days: count().prefault(14).describe("A scene with no pose for this long ends."),
  approval: toggle
    .prefault(false)
    .describe("New characters must +apply, and be approved by staff."),
  idle_warning_days: count()
    .pipe(z.number().max(MAX_WARNING_DAYS))
    .prefault(14)
    .meta({
      description: "Days between @idlesweep's warning and retirement.",
      expected: `1 to ${MAX_WARNING_DAYS}`,
    }),
  min_password_length: count()
    .pipe(z.number().max(MAX_LEAST_LENGTH))
    .prefault(1)
    .meta({
      description: "The least length of a new password.",
      expected: `1 to ${MAX_LEAST_LENGTH}`,
    }),
  reserved_names: z
    .string()
    .max(MAX_RESERVED_LENGTH)
    .regex(/^\P{Cc}*$/u)
    .prefault("")
    .meta({
      description:
        "Names that players cannot take, with commas between. Each may start or end with *.",
      expected: `a list such as "Staff*, Admin", of up to ${MAX_RESERVED_LENGTH} characters`,
    }),
  game_name: z
    .string()
    .max(MAX_GAME_NAME_LENGTH)
    .regex(/^\P{Cc}*$/u)
    .prefault("")
    .describe("The name that players see. If it is empty, core.yaml's is used."),
});

type Policy = z.output<typeof OPTIONS>;

const DEFAULTS = OPTIONS.parse({});
const EXPECTED: Readonly<Record<string, string>> = {
  boolean: "on or off",
  number: "a whole number above 0",
  string: `up to ${MAX_GAME_NAME_LENGTH} characters, on one line`,
};
/** Holds only what a wizard has set. */
const POLICY: TableSpec<{ id: "policy" } & Partial<Policy>> = { kind: "policy" };

export function policyOf(game: Game): Policy {
  const policy = { ...DEFAULTS, ...game.table(POLICY).get("policy") };
  policy.game_name ||= game.settings.game_name;
  return policy;
}

export const POLICY_OPTIONS = OPTIONS.keyof().options.map((name) => ({
  name,
  meaning: OPTIONS.shape[name].description ?? "",
  show(game: Game): string {
    const value = policyOf(game)[name];
    if (typeof value !== "boolean") return String(value);
    return value ? "on" : "off";
  },
  set({ game }: Call, typed: string): void {
    const { data: value } = OPTIONS.shape[name].safeParse(typed);
    const expected = OPTIONS.shape[name].meta()?.expected ?? EXPECTED[typeof DEFAULTS[name]];
    if (value === undefined) throw new Refusal(`${name} can be ${expected}.`);
    const policy = game.table(POLICY);
    policy.put({ ...policy.get("policy"), id: "policy", [name]: value });
  },
}));

export const policy: Feature = {
  admit(game, _address, character) {
    if (character || policyOf(game).registration) return;
    throw new Refusal("Registration is closed. Ask the staff to make you a character.");
  },
  describeGame(game) {
    const { registration, guests, game_name } = policyOf(game);
    return { name: game_name, registrationOpen: registration, guestsWelcome: guests };
  },
};
