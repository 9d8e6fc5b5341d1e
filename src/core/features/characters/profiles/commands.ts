import { splitAtEquals, splitAtSlash } from "../../../../protocol/arguments.ts";
import { type Block, heading, table } from "../../../../protocol/blocks.ts";
import type {
  FieldValue,
  Profile,
  ProfileList,
  Standing,
} from "../../../../protocol/characters/profiles.ts";
import { Refusal } from "../../../engine/refusal.ts";
import { type Call, defineCommand } from "../../../game/commands/command.ts";
import { type Action, asking, bySwitch, doing } from "../../../game/commands/wording.ts";
import { findCharacter } from "../../../world/match.ts";
import { CHARACTER_TOPIC } from "../topic.ts";
import { editProfile } from "./editing.ts";
import { is } from "./fields.ts";
import { getProfile, listGroups, listProfiles } from "./reading.ts";

const MAX_MEMBERS_SHOWN = 500;

const STANDINGS: Partial<Record<Standing, string>> = {
  unapproved: "Not approved yet.",
  retired: "Retired.",
  offered: 'On the roster: see "+roster".',
};

/** A line for each field that is filled in, after one for the character's standing if that is news. */
export function profileLines({ standing, fields }: Profile): string[] {
  const lineOf = (field: FieldValue): string =>
    `${field.label}${is(field, "private") ? " (private)" : ""}:${field.text.includes("\n") ? "\n" : " "}${field.text}`;
  return [STANDINGS[standing] ?? [], fields.filter(({ text }) => text).map(lineOf)].flat();
}

export function showProfile(profile: Profile, { executor }: Call): (string | Block)[] {
  const lines = profileLines(profile);
  const empty = profile.fields
    .filter(({ text, source }) => !text && source !== undefined)
    .map(describeEmpty);
  if (profile.id === executor.id && empty.length > 0) {
    lines.push(`Not filled in: ${empty.join(", ")}.`, 'Type "+profile/set <field>=<text>".');
  }
  return [heading(profile.name), ...(lines.length > 0 ? lines : ["Nothing is filled in."])];
}

function describeEmpty(field: FieldValue): string {
  const hints = [is(field, "required") && "required", field.choices?.join(" or ")].filter(Boolean);
  return hints.length > 0 ? `${field.label} (${hints.join(": ")})` : field.label;
}

const edit = (append: boolean): Action =>
  doing(
    editProfile,
    ({ args }) => {
      const [left, value] = splitAtEquals(args);
      if (value === undefined)
        throw new Refusal('Type "+profile/set <field>=<text>". "+profile" lists the fields.');
      const [first, second] = splitAtSlash(left);
      return {
        character: second === undefined ? "me" : first,
        values: [{ field: second ?? first, value }],
        append,
      };
    },
    ({ name, labels }) => `${name}/${labels.join()} - Set.`,
  );

const show = asking(
  getProfile,
  ({ world, executor, args }) => ({
    character: `#${findCharacter(world, executor, args || "me").id}`,
  }),
  showProfile,
);

export const profileCommand = defineCommand({
  name: "+profile",
  role: "guest",
  switches: {
    set: "Fill in a field, or with no text clear it.",
    add: "Add a paragraph to a field.",
  },
  help: {
    topic: CHARACTER_TOPIC,
    usage: [
      "+profile [<name>]",
      "+profile/set <field>=<text>",
      "+profile/add <field>=<text>",
      "+profile/set <name>/<field>=<text>",
    ],
    summary: "Read a character's profile, or fill in your own.",
    details:
      "Only you and staff see a private field. Staff may change another character's profile.",
    example: "+profile/set Background=Born at sea, and never forgave the land.",
  },
  ...bySwitch({
    "": (call) => (call.args.includes("=") ? edit(false) : show)(call),
    set: edit(false),
    add: edit(true),
  }),
});

const overview = asking(
  listGroups,
  () => ({}),
  (groups) => {
    if (groups.length === 0) return "This game has no groups.";
    const rows = groups.flatMap(({ label, choices }) =>
      choices.map(({ name, members }) => [label, name, String(members)]),
    );
    return [table(["Group", "Choice", "Members"], rows)];
  },
);

const members = asking(
  listProfiles,
  ({ args }) => {
    const [group, choice] = splitAtEquals(args);
    return { group, choice, limit: MAX_MEMBERS_SHOWN };
  },
  showMembers,
);

function showMembers({ characters, next }: ProfileList): (string | Block)[] {
  if (characters.length === 0) return ["Nobody has joined it."];
  const rows = characters.map(({ name, groups }) => [
    name,
    groups.map(({ choice }) => choice).join(", "),
  ]);
  return [
    table(["Name", "Groups"], rows),
    ...(next ? [`Only the first ${MAX_MEMBERS_SHOWN} are shown.`] : []),
  ];
}

export const groupsCommand = defineCommand({
  name: "+groups",
  aliases: ["+census"],
  searches: true,
  role: "guest",
  help: {
    topic: CHARACTER_TOPIC,
    usage: ["+groups", "+groups <group>[=<choice>]"],
    summary: "List the game's groups, or the approved characters in one.",
    details: 'Join one as you fill in any field, as in "+profile/set Faction=Watch".',
    example: "+groups Faction=Watch",
  },
  ...bySwitch({ "": (call) => (call.args ? members : overview)(call) }),
});
