import { splitAtCommas, splitAtEquals } from "../../../../protocol/arguments.ts";
import { table } from "../../../../protocol/blocks.ts";
import {
  FIELD_OPTIONS,
  type Field,
  type FieldOption,
} from "../../../../protocol/characters/profiles.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { defineCommand } from "../../../game/commands/command.ts";
import { type Action, asking, bySwitch, doing } from "../../../game/commands/wording.ts";
import { STAFF_TOPIC } from "../../community/staff.ts";
import { deleteField, saveField } from "./choosing-fields.ts";
import { listFields } from "./reading.ts";

type Changes = Omit<Parameters<typeof saveField.prepare>[1], "field">;

const list = asking(
  listFields,
  () => ({}),
  (fields) => [
    table(
      ["Field", "Options", "Choices"],
      fields.map(({ label, options, choices = [] }) => [
        label,
        options.join(" "),
        choices.join(", "),
      ]),
    ),
  ],
);

const save = (changesIn: (right: string) => Changes): Action =>
  doing(
    saveField,
    ({ args }) => {
      const [field, right = ""] = splitAtEquals(args);
      return { field, ...changesIn(right) };
    },
    describe,
  );

const setOptions = save((right) => ({ options: parseOptions(right) }));

export const fieldCommand = defineCommand({
  name: "@field",
  role: "wizard",
  switches: {
    add: "Add a field, or change its options. An option with ! before it is turned off.",
    group: "Add a field whose value is one of a list, or change the list.",
    rename: "Change a field's label.",
    move: "Put a field at another place in the profile.",
    delete: "Remove a field, and all that players wrote in it.",
  },
  help: {
    topic: STAFF_TOPIC,
    usage: [
      "@field",
      "@field/add <label>[=<options>]",
      "@field/group <label>=<choice>, <choice>",
      "@field/rename <label>=<new label>",
      "@field/move <label>=<number>",
      "@field/delete <label>",
    ],
    summary: "Choose the fields and groups of the game's profiles.",
    details:
      "The options are required (before +apply), private (only its player and staff see it), fixed (only staff change it after +apply) and personal (it is about the player, so the roster does not hand it on).",
    example: "@field/add Age=required fixed",
  },
  ...bySwitch({
    "": (call) => (call.args.includes("=") ? setOptions : list)(call),
    add: setOptions,
    group: save((right) => ({ choices: splitAtCommas(right).filter(Boolean) })),
    rename: save((label) => ({ label })),
    move: save((right) => ({ position: Number(right) })),
    delete: doing(
      deleteField,
      ({ args }) => ({ field: args }),
      ({ label }) => `The field ${label} is deleted.`,
    ),
  }),
});

function describe({ label, options, choices }: Field): string {
  const kind = choices ? `a group (${choices.join(", ")})` : "a field";
  return `${label} is ${kind}${options.length > 0 ? `: ${options.join(", ")}` : ""}.`;
}

function parseOptions(typed: string): Partial<Record<FieldOption, boolean>> {
  const words = typed
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  const entries = words.map((word) => {
    const option = FIELD_OPTIONS.find((name) => word === name || word === `!${name}`);
    if (!option) throw new Refusal(`The options are ${FIELD_OPTIONS.join(", ")}.`);
    return [option, word === option];
  });
  return Object.fromEntries(entries);
}
