import * as z from "zod";
import { listNames } from "../list-names.ts";
import {
  CHARACTER_NAME,
  declareEvent,
  type FieldValues,
  type Line,
  textField,
  toOthers,
} from "./declare-event.ts";

const WORDS = {
  message: textField(
    "The words as plain text. `%r` and `%t` have become a new line and a tab, and colour is removed.",
  ),
  styled: textField("The words with ANSI colour sequences, if they had colour.").optional(),
};
const ACTION = textField("A pose's words: the same as `message`.");
const POSED = {
  pose: z.literal(true).describe("A page, whisper, `ooc` or channel line is a pose.").optional(),
  action: ACTION.optional(),
  no_space: z.literal(true).describe("No space follows the name, as in `;'s here.`").optional(),
};
const SPOKEN = { character_name: CHARACTER_NAME, ...WORDS };
const SCENE = z.int().describe("The number of the scene that the speaker is taking part in.");
const CHANNEL = textField("The channel's name, with its capitals.");
const TITLE = textField("The speaker's title on that channel.");
const BEHIND = {
  behind: textField(
    "For `nospoof`: the character who forced the speaker, or the plugin that gave it its words.",
  ).optional(),
  plugin: textField(
    "The plugin that made the line with `speak`, or with `speak_outside` if the actor is `system`.",
  ).optional(),
  wording: z
    .int()
    .describe(
      "Set if listeners hear different words: 0 for the real ones, and from 1 for the others, which no plugin hears.",
    )
    .optional(),
};
const ALOUD = {
  ...SPOKEN,
  ...BEHIND,
  scene: SCENE.optional(),
  channel: CHANNEL.optional(),
};
const ADDRESSED = {
  ...SPOKEN,
  to: z.array(z.string()).describe("The recipients' names."),
  to_ids: z.array(z.string()).describe("The recipients' ids, in the same order."),
  ...POSED,
};

/** The fields that come from what a player typed. */
export type Words = FieldValues<typeof WORDS & typeof POSED>;

export const TALK_EVENTS = {
  say: declareEvent({
    when: "Someone speaks.",
    streams: ["location", "channel"],
    fields: { ...ALOUD, title: TITLE.optional() },
    wording: (line) => (line.isActor && !line.label ? `You say, "${line.words}"` : says(line)),
  }),
  pose: declareEvent({
    when: "Someone poses.",
    streams: ["location", "channel"],
    fields: { ...ALOUD, title: TITLE.optional(), ...POSED, action: ACTION },
    wording: ({ action }) => action,
  }),
  emit: declareEvent({
    when: "Someone shows text without their name, as with `@emit`, `@pemit` or `@cemit`.",
    streams: ["location", "character", "channel"],
    fields: ALOUD,
    freeText: true,
    wording: ({ words }) => words,
  }),
  ooc: declareEvent({
    when: "Someone speaks or poses out of character.",
    streams: ["location"],
    fields: { ...SPOKEN, ...BEHIND, ...POSED },
    wording: (line) => `<OOC> ${line.isPose ? line.action : says(line)}`,
  }),
  page: declareEvent({
    when: "Someone pages. The sender and each recipient get an event of their own.",
    streams: ["character"],
    fields: ADDRESSED,
    wording({ name, words, action, isPose, isActor, to }) {
      const names = listNames(to);
      if (isActor) {
        return isPose
          ? `Long distance to ${names}: ${action}`
          : `You paged ${names} with '${words}'`;
      }
      if (isPose) return `From afar${to.length > 1 ? ` (to ${names})` : ""}, ${action}`;
      return `${name} pages${to.length > 1 ? ` ${names}` : ""}: ${words}`;
    },
  }),
  whisper: declareEvent({
    when: "Someone whispers. The sender and each recipient get an event of their own.",
    streams: ["character"],
    fields: ADDRESSED,
    wording({ name, words, action, isPose, isActor, to }) {
      const names = listNames(to);
      if (isActor) {
        const sense = to.length > 1 ? "sense" : "senses";
        return isPose ? `${names} ${sense}: ${action}` : `You whisper, "${words}" to ${names}.`;
      }
      if (isPose) return `You sense: ${action}`;
      return `${name} whispers${to.length > 1 ? ` to ${names}` : ""}: ${words}`;
    },
  }),
  system: declareEvent({
    when: "The game tells people something: a notice, `@wall`, or what someone did with a thing or an exit. The one who did it is left out.",
    streams: ["location", "character", "channel", "global"],
    fields: {
      ...WORDS,
      character_name: textField("The owner of the thing or exit whose message it is.").optional(),
      channel: CHANNEL.optional(),
    },
    freeText: true,
    wording: ({ words }) => words,
  }),
  scene_line: declareEvent({
    when: "A scene's line, or a change to one, reaches a member or watcher who did not hear it in the room. Each gets an event of their own. An invitation also comes as one.",
    streams: ["character"],
    fields: {
      ...WORDS,
      scene: SCENE,
      character_name: textField("The character who is behind it.").optional(),
      behind: textField("For `nospoof`: the plugin that made it, after any character.").optional(),
    },
    freeText: true,
    wording: ({ words }, { scene }) => `<Scene ${scene}> ${words}`,
  }),
  channel_join: declareEvent({
    when: "Someone joins a channel.",
    streams: ["channel"],
    fields: { character_name: CHARACTER_NAME, channel: CHANNEL },
    wording: toOthers("has joined this channel."),
  }),
  channel_leave: declareEvent({
    when: "Someone leaves a channel.",
    streams: ["channel"],
    fields: { character_name: CHARACTER_NAME, channel: CHANNEL },
    wording: toOthers("has left this channel."),
  }),
};

function says({ name, words }: Line): string {
  return `${name} says, "${words}"`;
}
