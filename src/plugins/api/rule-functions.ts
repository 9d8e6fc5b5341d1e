import { MAX_LOOK_SECTION_LENGTH, MAX_RULE_MESSAGE_LENGTH } from "../limits.ts";
import { type Functions, field, optional, type RecordType } from "./types.ts";

const id = field("string", "The id of a room, exit, thing or character.");
const done = field("boolean", "True.");
const action = {
  ...field("string", "What the rule stops."),
  choices: ["move", "speak", "take", "drop", "give", "use"],
} as const;
const LOCK = "It is from `parse_lock`, or written with numbers for names.";

export const RULE = {
  name: "Rule",
  doc: "Whom a rule stops, and what they are told.",
  fields: {
    message: optional("string", `Why not, in up to ${MAX_RULE_MESSAGE_LENGTH} characters.`),
    lock: optional("string", `Those who pass this lock are not stopped. ${LOCK}`),
  },
} as const satisfies RecordType;

export const RULES = {
  restrict: {
    doc: "Stops an action by a character or thing, in a room, or with a thing. It replaces the plugin's last rule for that action there.",
    capability: "rules.write",
    params: {
      id: field("string", "The id of a character, room or thing."),
      action,
      rule: optional(RULE, "Its message and lock."),
    },
    result: done,
    declines: "nothing has that id, or the plugin has too many rules",
  },
  unrestrict: {
    doc: "Lifts one of the plugin's own rules, if it is there.",
    capability: "rules.write",
    params: { id, action },
    result: done,
  },
  set_lock: {
    doc: "Sets or clears one of the locks that `@lock` sets. Its owner can change it, and it outlasts the plugin.",
    capability: "world.write.<kind>",
    params: {
      id,
      lock_type: field("string", "`basic`, `enter`, or another of `@lock`'s switches."),
      lock: optional("string", `${LOCK} Leave it out to unlock.`),
    },
    result: done,
    declines: "nothing has that id, or there is no such type of lock",
  },
} as const satisfies Functions;

export const LOOK = {
  set_look_section: {
    doc: "Adds text to `look`, after the description. A zone's sections show in all of its rooms.",
    capability: "ui.look",
    params: {
      id,
      key: field("string", "Which of the plugin's sections: up to 64 letters, digits and `_ . -`."),
      text: optional(
        "string",
        `Up to ${MAX_LOOK_SECTION_LENGTH} characters, with \`%\` codes. Leave it out to remove the section.`,
      ),
    },
    result: done,
    declines: "nothing has that id, the text is too long, or the plugin has too many sections",
  },
} as const satisfies Functions;
