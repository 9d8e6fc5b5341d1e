// The part of the host API that asks a player something.
import { KIB, MAX_CHOICES, MAX_QUESTION_LENGTH, MAX_STATE_BYTES } from "../limits.ts";
import { COMMAND_CALL } from "./records.ts";
import { type Functions, field, optional } from "./types.ts";

export const QUESTIONS = {
  ask: {
    doc: "Asks a command's caller a question, in place of any that is open. It stays open, across restarts, until it is answered or cancelled.",
    capability: "ui.ask",
    params: {
      text: field("string", `Up to ${MAX_QUESTION_LENGTH} characters, with codes as in \`reply\`.`),
      step: field("string", "The name, given to `on_answer`, of what hears the answer."),
      state: optional("json", `What the step needs to know, up to ${MAX_STATE_BYTES / KIB} KiB.`),
      choices: optional(
        { list: "string" },
        `The only answers, up to ${MAX_CHOICES}. Browsers show them as buttons.`,
      ),
    },
    oneWay: true,
  },
  on_answer: {
    doc: "Handles the answers to questions, like a command whose `args` is the answer. Call it while loading. If it refuses or fails, the question stays open.",
    capability: "ui.ask",
    params: { step: field("string", "What `ask` calls it.") },
    handler: { receives: COMMAND_CALL, named: true },
  },
} as const satisfies Functions;
