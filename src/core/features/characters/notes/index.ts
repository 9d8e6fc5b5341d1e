import { splitAtEquals } from "../../../../protocol/arguments.ts";
import { heading } from "../../../../protocol/blocks.ts";
import { type Call, defineCommand } from "../../../game/commands/command.ts";
import { asking, bySwitch, doing } from "../../../game/commands/wording.ts";
import type { Feature } from "../../../game/feature.ts";
import { STAFF_TOPIC } from "../../community/staff.ts";
import { datesFor } from "../../time/dates.ts";
import { addNote, deleteNote, deleteNotes, handOverNotes, readNotes } from "./operations.ts";

function halvesOf({ args }: Call): { character: string; text: string } {
  const [character, text = ""] = splitAtEquals(args);
  return { character, text };
}

const list = asking(readNotes, halvesOf, ({ name, notes }, call) =>
  notes.length === 0
    ? `There are no notes on ${name}.`
    : [
        heading(`Notes on ${name}`),
        ...notes.map(
          ({ number, by, writtenMs, text }) =>
            `${number}. ${datesFor(call).day(writtenMs)}, ${by}: ${text}`,
        ),
      ],
);

const add = doing(addNote, halvesOf, ({ name, number }) => `Note ${number} on ${name} is added.`);

const command = defineCommand({
  name: "@note",
  aliases: ["@notes"],
  role: "player",
  power: "notes",
  switches: { add: "The same as no switch.", delete: "Delete a note." },
  help: {
    topic: STAFF_TOPIC,
    usage: ["@note <character>", "@note <character>=<text>", "@note/delete <character>=<number>"],
    summary: "Read or add to the staff's notes on a character.",
    details: "Its player never sees them, even from a character who is staff.",
    example: "@note Bob=Asked to stay out of the plague plot.",
  },
  ...bySwitch({
    "": (call) => (call.args.includes("=") ? add : list)(call),
    add,
    delete: doing(
      deleteNote,
      (call) => ({ ...halvesOf(call), number: Number(halvesOf(call).text) }),
      ({ name, number }) => `Note ${number} on ${name} is deleted.`,
    ),
  }),
});

export const notes: Feature = {
  commands: [command],
  operations: [readNotes, addNote, deleteNote],
  onHandOver: handOverNotes,
  onDelete: deleteNotes,
};
