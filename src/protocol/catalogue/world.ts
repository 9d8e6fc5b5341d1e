import * as z from "zod";
import { CHARACTER_NAME, declareEvent, textField, toOthers } from "./declare-event.ts";

const KIND = z
  .enum(["location", "character", "object", "exit"])
  .describe("Whether the `_id` beside it is of a room, a character, a thing or an exit.");
const FROM_ID = textField("The id of where it was.");
const TO_ID = textField("The id of where it is going.");
const THING = {
  object_id: textField("The thing's id."),
  object_name: textField("The thing's name at the time."),
};
const BY_CHARACTER = { ...THING, character_id: textField("The id of who did it.") };

export const WORLD_EVENTS = {
  connect: declareEvent({
    when: "A character's first session starts. Coming back within the grace period emits nothing.",
    streams: ["location"],
    fields: { character_name: CHARACTER_NAME },
    wording: toOthers("has connected."),
  }),
  disconnect: declareEvent({
    when: "A character's last session ends.",
    streams: ["location"],
    fields: { character_name: CHARACTER_NAME },
    wording: toOthers("has disconnected."),
  }),
  leave: declareEvent({
    when: "A connected character leaves.",
    streams: ["location"],
    fields: { character_name: CHARACTER_NAME, to: textField("The new room's name."), to_id: TO_ID },
    wording: toOthers("has left."),
  }),
  arrive: declareEvent({
    when: "A connected character arrives, after its `leave` and `move`.",
    streams: ["location"],
    fields: {
      character_name: CHARACTER_NAME,
      from: textField("The old room's name."),
      from_id: FROM_ID,
    },
    wording: toOthers("has arrived."),
  }),
  move: declareEvent({
    when: "A character or thing moves. It is on the stream of the room where the move ends.",
    streams: ["location"],
    fields: {
      entity_type: KIND,
      entity_id: textField("The id of what moved."),
      from_type: KIND,
      from_id: FROM_ID,
      to_type: KIND,
      to_id: TO_ID,
      exit_id: textField("The id of the exit that was taken.").optional(),
      exit_name: textField("That exit's name.").optional(),
    },
  }),
  object_create: declareEvent({
    when: "A thing is made or undestroyed.",
    streams: ["location"],
    fields: {
      ...THING,
      location_id: textField("A room's id, even if the thing starts in someone's hands."),
    },
  }),
  object_destroy: declareEvent({
    when: "A thing is destroyed.",
    streams: ["location"],
    fields: THING,
  }),
  object_use: declareEvent({
    when: "Someone uses a thing.",
    streams: ["location"],
    fields: BY_CHARACTER,
  }),
  object_examine: declareEvent({
    when: "Someone looks at or examines a thing.",
    streams: ["location"],
    fields: BY_CHARACTER,
  }),
  object_give: declareEvent({
    when: "A thing passes between characters, after its `move`.",
    streams: ["location"],
    fields: {
      ...THING,
      from_character_id: textField("The giver's id."),
      to_character_id: textField("The receiver's id."),
    },
  }),
};
