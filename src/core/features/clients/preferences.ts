import { table } from "../../../protocol/blocks.ts";
import {
  CHARSETS,
  COLOUR_DEPTHS,
  MAX_WIDTH,
  MIN_WIDTH,
  type PreferencesView,
} from "../../../protocol/preferences.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import { defineCommand } from "../../game/commands/command.ts";
import type { Feature } from "../../game/feature.ts";

/** By character id. */
const PREFERENCES: TableSpec<{ id: string; chosen: PreferencesView }> = { kind: "preferences" };

type Value = PreferencesView[keyof PreferencesView];

interface Setting {
  readonly field: keyof PreferencesView;
  /** The first is the one that is shown. */
  readonly names: readonly string[];
  readonly choices: string;
  /** Takes a word in lower case with no hyphens. Gives `undefined` if it is not a choice. */
  parse(word: string): Value;
}

const SETTINGS: readonly Setting[] = [
  {
    field: "colour",
    names: ["colour", "color"],
    choices: COLOUR_DEPTHS.join(", "),
    parse: (word) => (word === "off" ? "none" : COLOUR_DEPTHS.find((depth) => depth === word)),
  },
  {
    field: "charset",
    names: ["charset"],
    choices: CHARSETS.join(", "),
    parse: (word) => CHARSETS.find((charset) => simplified(charset) === word),
  },
  {
    field: "width",
    names: ["width"],
    choices: `${MIN_WIDTH} to ${MAX_WIDTH}`,
    parse(word) {
      const width = Number(word);
      return /^\d+$/.test(word) && width >= MIN_WIDTH && width <= MAX_WIDTH ? width : undefined;
    },
  },
  {
    field: "screenReader",
    names: ["screenreader"],
    choices: "on, off",
    parse: (word) => (word === "on" || word === "off" ? word === "on" : undefined),
  },
];

const client = defineCommand({
  name: "@client",
  role: "guest",
  help: {
    topic: "Your connection",
    usage: ["@client", "@client <setting>=<value>", "@client <setting>=auto"],
    summary: "Choose colour, character set, width or screen reader mode for your MUD client.",
    details: [
      ...SETTINGS.map(({ names, choices }) => `${names[0]}: ${choices}`),
      "With auto, the game goes by what your client reports. Your choices are kept.",
    ].join("\n"),
    example: "@client screenreader=on",
  },
  run({ game, executor, args, reply }) {
    const rows = game.table(PREFERENCES);
    const chosen = rows.get(executor.id)?.chosen ?? {};
    if (args === "") {
      const describe = ({ field, names: [name = ""], choices }: Setting): string[] => [
        name,
        shown(chosen[field]),
        `${choices}, auto`,
      ];
      return reply(table(["Setting", "Value", "Choices"], SETTINGS.map(describe)));
    }
    const { setting, value } = parseChoice(args);
    const { [setting.field]: _replaced, ...others } = chosen;
    rows.put({
      id: executor.id,
      chosen: value === undefined ? others : { ...others, [setting.field]: value },
    });
    reply(`Your ${setting.names[0]} setting is now ${shown(value)}.`);
  },
});

export const preferences: Feature = {
  commands: [client],
  start(game) {
    const rows = game.table(PREFERENCES);
    const outdate = game.views.define({
      name: "preferences",
      read: (characterId): PreferencesView => rows.get(characterId)?.chosen ?? {},
    });
    rows.observe((_before, after) => {
      if (after) outdate(after.id);
    });
  },
  onDelete: (game, { id }) => game.table(PREFERENCES).delete(id),
};

/** Reads `setting=value` or `setting value`. The value of `auto` is `undefined`. */
function parseChoice(args: string): { setting: Setting; value: Value } {
  const [name = "", ...words] = simplified(args).split(/[\s=]+/);
  const setting = SETTINGS.find(({ names }) => names.includes(name));
  if (!setting) {
    throw new Refusal(`The settings are ${SETTINGS.map(({ names }) => names[0]).join(", ")}.`);
  }
  const word = words.join(" ");
  const value = setting.parse(word);
  if (value === undefined && word !== "auto") {
    throw new Refusal(`The choices for ${setting.names[0]} are ${setting.choices} or auto.`);
  }
  return { setting, value };
}

/** So that `UTF-8` and `utf8` are one word. */
function simplified(text: string): string {
  return text.toLowerCase().replace(/(?<=[a-z])[-_]/g, "");
}

function shown(value: Value): string {
  if (typeof value === "boolean") return value ? "on" : "off";
  return String(value ?? "auto");
}
