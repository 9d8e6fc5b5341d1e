import { ATTRIBUTE_FLAGS } from "../../world/attributes/attribute.ts";
import { FLAGS } from "../../world/flags.ts";
import { POWERS } from "../../world/powers.ts";

/** A help page on something that is not a command. */
export interface Guide {
  readonly name: string;
  readonly aliases: readonly string[];
  /** Words that lead to it only when no command or topic has that name. */
  readonly terms?: readonly string[];
  readonly title: string;
  readonly introduction: string;
  readonly rows: readonly (readonly [term: string, meaning: string])[];
}

export const GUIDES: readonly Guide[] = [
  {
    name: "codes",
    aliases: ["%", "%r", "substitutions", "colour", "color", "colours", "colors", "ansi"],
    title: "Codes in text",
    introduction:
      "These work in speech, descriptions and messages. Unknown codes, brackets and URLs stay as typed.",
    rows: [
      ["%r", "A new line."],
      ["%t", "A tab."],
      ["%b", "A space."],
      ["%%", "A percent sign."],
      ["%xr", "Red. So too g green, y yellow, b blue, m magenta, c cyan, w white and x black."],
      ["%xR", "A capital letter colours the background."],
      ["%x<208>", "One of 256 colours."],
      ["%x<#ff8800>", "Any colour."],
      ["%xh", "Bold. So too u underline and i inverse."],
      ["%xn", "Back to plain text."],
      ["%cr", "%c is the same as %x."],
      ["%N", "In a message such as @osuccess, the name of whoever set it off."],
      ["%s %o %p", "Likewise, their pronouns: she, her and her. A capital letter gives She."],
    ],
  },
  {
    name: "flags",
    aliases: ["flag"],
    terms: FLAGS.map(({ id }) => id),
    title: "Flags",
    introduction: "@set turns a flag on, or off if you put ! before it.",
    rows: FLAGS.map(({ id, kinds, effect }) => [id, `${effect} (${kinds.join(", ")})`]),
  },
  {
    name: "attribute flags",
    aliases: ["attribute flag"],
    title: "Attribute flags",
    introduction:
      'Set one as in "@set Box/COLOR=visual". An attribute keeps its flags when its value changes.',
    rows: ATTRIBUTE_FLAGS.all().map(({ id, effect, setBy }) => [
      id,
      effect + (setBy ? " A wizard sets it." : ""),
    ]),
  },
  {
    name: "powers",
    aliases: [],
    terms: POWERS.map(({ id }) => id),
    title: "Powers",
    introduction:
      "A wizard has them all, and grants one with @power. A thing also has its owner's.",
    rows: POWERS.map((power) => [
      power.id,
      power.effect + ("royal" in power ? " Royalty has it." : ""),
    ]),
  },
  {
    name: "locks",
    aliases: ["keys"],
    title: "Locks",
    introduction: "A lock says who passes. It binds everyone, owners and wizards too.",
    rows: [
      ["*Bob", "Bob."],
      ["#7", "Whoever is #7 or carries it. The name of something at hand works too."],
      ["=#7", "Only #7 itself."],
      ["+#7", "Only whoever carries #7."],
      [
        "status:OOC",
        "Whoever has that attribute and value. A * is any text. Players set their own.",
      ],
      ["trait^guild.rank", "Whoever a plugin has given that trait. Players cannot set these."],
      ["trait^guild.rank:>=3", "Likewise, by its value: a pattern, or >, >=, < or <= a number."],
      ["flag^wizard", "Whoever has that flag, or that role or a higher one."],
      ["flag^guest", "Guests alone."],
      ["role^moderator", "Whoever has that custom role."],
      ["power^mute", "Whoever has that power, as all wizards do."],
      ["#true", "Everyone."],
      ["#false", "Nobody."],
      ["!A", "Whoever fails A."],
      ["A & B", "Whoever passes both."],
      ["A | B", "Whoever passes either."],
      ["(A | B) & C", "Brackets group. Without them, ! comes first, then &, then |."],
    ],
  },
  {
    name: "roles",
    aliases: ["permissions"],
    title: "Roles",
    introduction: "Each role may do all that those before it may. A wizard grants them.",
    rows: [
      ["guest", "Talks, walks about and handles things."],
      ["player", "Also makes and owns things, up to a quota."],
      ["builder", "Also makes rooms and exits, with a larger quota."],
      ["wizard", "Also changes anything, has no quota, and runs the game."],
    ],
  },
  {
    name: "targets",
    aliases: ["target", "matching", "me", "here"],
    title: "Targets",
    introduction: "Case does not count. If a name fits several things, you are asked which.",
    rows: [
      ["me", "You."],
      ["here", "The room that you are in."],
      ["#5", "Whatever has that number."],
      ["#last", "What you made last."],
      ["*Bob", "That character, anywhere."],
      ["oak chest", "Something that you carry, or that is in the room, by its name or an alias."],
      ["che", "The start of its name, or of a word in its name."],
    ],
  },
];
