import { declareEvent, textField } from "./declare-event.ts";

/** Where the game tells programs of characters' lives. */
export const CHARACTERS_STREAM = "global:characters";

const CHARACTER = {
  character_id: textField("The character's id."),
  character_name: textField("Its name."),
};

export const CHARACTER_EVENTS = {
  character_create: declareEvent({
    when: "A character or a guest is made.",
    streams: ["global"],
    fields: CHARACTER,
  }),
  character_rename: declareEvent({
    when: "A character's name changes.",
    streams: ["global"],
    fields: { ...CHARACTER, old_name: textField("The name before.") },
  }),
  character_approve: declareEvent({
    when: "Staff approve a character. One that is made while approval is off has no such event.",
    streams: ["global"],
    fields: CHARACTER,
  }),
  character_unapprove: declareEvent({
    when: "Staff take a character's approval away.",
    streams: ["global"],
    fields: CHARACTER,
  }),
  character_handover: declareEvent({
    when: "A character on the roster passes to a new player, and so gets a new id. Its traits go with it. `character_delete` follows for the old id, and there is no `character_create`.",
    streams: ["global"],
    fields: { ...CHARACTER, previous_id: textField("The id that it had.") },
  }),
  character_delete: declareEvent({
    when: "A character is deleted, or a guest leaves.",
    streams: ["global"],
    fields: CHARACTER,
  }),
};
