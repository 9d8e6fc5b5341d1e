import { splitAtEquals } from "../../../protocol/arguments.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Command, defineCommand } from "../../game/commands/command.ts";
import { detailAttribute } from "../../world/details.ts";
import { assign, splitAtAttribute } from "./attribute-access.ts";

export const attribute = defineCommand({
  name: "&",
  sign: "&",
  role: "player",
  speech: true,
  forcible: true,
  help: {
    topic: "Attributes",
    usage: ["&<attribute> <target>=<value>", "&<attribute> <target>"],
    summary: "Set an attribute on yourself or something that you control, or clear it.",
    example: "&COLOR Box=red",
  },
  run(context) {
    const [left, value = ""] = splitAtEquals(context.args);
    const [name = "", ...target] = left.split(/\s+/);
    if (target.length === 0) throw new Refusal('Type "&<attribute> <target>=<value>".');
    assign(context, target.join(" "), name, value);
  },
});

export const detail = defineCommand({
  name: "@detail",
  role: "player",
  speech: true,
  forcible: true,
  help: {
    topic: "Building",
    usage: ["@detail <detail>=<text>", "@detail <target>/<detail>=<text>"],
    summary: "Describe a part of this room, or of something else, for people to look at.",
    details:
      "With nothing after the =, it is removed. It is stored as the attribute DETAIL`<name>.",
    example: "@detail fireplace=Soot hides a carved crest.",
  },
  run(context) {
    const [left, value] = splitAtEquals(context.args);
    const [first, second] = splitAtAttribute(context, left);
    const [target, title] = second === undefined ? ["here", first] : [first, second];
    if (!title || value === undefined) throw new Refusal('Type "@detail <detail>=<text>".');
    assign(context, target, detailAttribute(title), value);
  },
});

export const descriptions: Command[] = [
  attributeCommand("@describe", {
    aliases: ["@desc"],
    role: "guest",
    help: {
      topic: "Building",
      usage: ["@desc <target>=<text>"],
      summary: "Set what people see when they look.",
      example: "@desc me=Tall, and muddy to the knees.",
    },
  }),
  attributeCommand("@idescribe", {
    aliases: ["@idesc"],
    role: "player",
    help: {
      topic: "Building",
      usage: ["@idesc <thing>=<text>"],
      summary: "Set what people see from inside a thing.",
      example: "@idesc Carriage=Cracked leather, and a smell of horse.",
    },
  }),
  attributeCommand("@sex", {
    role: "guest",
    help: {
      topic: "Messages",
      usage: ["@sex <target>=<male, female or plural>"],
      summary: "Choose the pronouns that messages use.",
      details: 'For any others, type as in "&PRONOUNS me=xe/xem/xyr". That comes first.',
      example: "@sex me=female",
    },
  }),
];

/** A command that sets the attribute of its own name. */
export function attributeCommand(
  name: string,
  rest: Pick<Command, "aliases" | "role" | "help">,
): Command {
  return defineCommand({
    name,
    speech: true,
    forcible: true,
    ...rest,
    run(context) {
      const [target, value] = splitAtEquals(context.args);
      if (value === undefined) {
        throw new Refusal(
          `Type "${name} <target>=<text>". With nothing after the =, it is cleared.`,
        );
      }
      assign(context, target, name.slice(1), value);
    },
  });
}
