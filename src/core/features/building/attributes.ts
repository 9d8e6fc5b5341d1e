import { Refusal } from "../../engine/refusal.ts";
import {
  type Command,
  type Context,
  defineCommand,
  splitAtEquals,
} from "../../game/commands/command.ts";
import { findControlled } from "../../world/authority.ts";
import { attributeName, setAttribute } from "../../world/editing.ts";
import { auditOverreach } from "./overreach.ts";

export const attribute = defineCommand({
  name: "&",
  sign: "&",
  role: "player",
  speech: true,
  help: {
    topic: "Building",
    usage: ["&<attribute> <target>=<value>", "&<attribute> <target>"],
    summary: "Set an attribute on yourself or something that you own, or clear it.",
    example: "&COLOR Box=red",
  },
  run(context) {
    const [left, value = ""] = splitAtEquals(context.args);
    const [name = "", ...target] = left.split(/\s+/);
    if (target.length === 0) throw new Refusal('Type "&<attribute> <target>=<value>".');
    assign(context, target.join(" "), name, value);
  },
});

const describe = attributeCommand("@describe", {
  aliases: ["@desc"],
  role: "guest",
  help: {
    topic: "Building",
    usage: ["@desc <target>=<text>"],
    summary: "Set what people see when they look.",
    example: "@desc me=Tall, and muddy to the knees.",
  },
});

/** Each has a twin for the rest of the room: `@osuccess` goes with `@success`. */
const MESSAGES = [
  {
    names: ["success", "succ"],
    when: "takes a thing or an exit",
    example: ["Ladder=You climb up.", "Ladder=climbs up."],
  },
  {
    names: ["failure", "fail"],
    when: "fails the basic lock",
    example: ["Door=It is bolted.", "Door=rattles the door."],
  },
  {
    names: ["drop"],
    when: "drops a thing, or comes out of an exit",
    example: ["Anvil=It lands with a clang.", "Ladder=climbs up from below."],
  },
  {
    names: ["use"],
    when: "uses a thing",
    example: ["Bell=You ring the bell.", "Bell=rings the bell."],
  },
  {
    names: ["ufail"],
    when: "fails the use lock",
    example: ["Harp=You don't know how.", "Harp=plucks a sour note."],
  },
  {
    names: ["efail"],
    when: "fails the enter lock",
    example: ["Chest=The lid won't lift.", "Chest=tugs at the lid."],
  },
];

export const messageCommands: Command[] = [
  describe,
  ...MESSAGES.flatMap(({ names, when, example: [own, others] }) => [
    messageCommand("@", names, `Set what someone sees who ${when}.`, own),
    messageCommand(
      "@o",
      names,
      `Set what others see after the name of someone who ${when}.`,
      others,
    ),
  ]),
];

export function assign(context: Context, targetName: string, name: string, value: string): void {
  const { game, executor, reply } = context;
  const target = setAttribute(
    game.world,
    findControlled(game.world, executor, targetName),
    name,
    value,
  );
  auditOverreach(context, "attribute", target, attributeName(name));
  reply(`${target.name}/${attributeName(name)} - ${value === "" ? "Cleared" : "Set"}.`);
}

function messageCommand(prefix: string, names: string[], summary: string, example = ""): Command {
  const [name = "", ...aliases] = names.map((word) => prefix + word);
  const usage = [`${name} <target>=<text>`];
  const help = { topic: "Messages", usage, summary, example: `${name} ${example}` };
  return attributeCommand(name, { aliases, role: "player", help });
}

/** A command that sets the attribute of its own name. */
function attributeCommand(name: string, rest: Pick<Command, "aliases" | "role" | "help">): Command {
  return defineCommand({
    name,
    speech: true,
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
