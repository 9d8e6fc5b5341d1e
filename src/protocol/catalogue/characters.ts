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
  character_delete: declareEvent({
    when: "A character is deleted, or a guest leaves.",
    streams: ["global"],
    fields: CHARACTER,
  }),
};
