import type { Command } from "../../game/commands/command.ts";
import { attributeCommand } from "./attributes.ts";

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
  {
    names: ["enter"],
    when: "comes into a place",
    example: ["Tent=You duck under the flap.", "Tent=ducks in, shaking %p hair."],
  },
  {
    names: ["leave"],
    when: "goes out of a place",
    example: ["Tent=You crawl out.", "Tent=crawls out."],
  },
  {
    names: ["lfail"],
    when: "fails the leave lock",
    example: ["Cage=The bars hold.", "Cage=shakes the bars."],
  },
];

export const messageCommands: Command[] = [
  ...MESSAGES.flatMap(({ names, when, example: [own, others] }) => [
    messageCommand("@", names, `Set what someone sees who ${when}.`, own),
    messageCommand(
      "@o",
      names,
      `Set what others see after the name of someone who ${when}.`,
      others,
    ),
  ]),
  messageCommand(
    "@ox",
    ["enter"],
    "Set what those left behind see after the name of someone who goes into a place.",
    "Tent=disappears into the tent.",
  ),
  messageCommand(
    "@ox",
    ["leave"],
    "Set what those outside see after the name of someone who comes out of a place.",
    "Tent=crawls out of the tent.",
  ),
];

function messageCommand(prefix: string, names: string[], summary: string, example = ""): Command {
  const [name = "", ...aliases] = names.map((word) => prefix + word);
  const usage = [`${name} <target>=<text>`];
  const help = { topic: "Messages", usage, summary, example: `${name} ${example}` };
  return attributeCommand(name, { aliases, role: "player", help });
}
