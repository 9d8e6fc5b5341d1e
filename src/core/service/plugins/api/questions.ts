import type { Implementation } from "../../../../plugins/api/functions.ts";
import type { QUESTIONS as DECLARED } from "../../../../plugins/api/question-functions.ts";
import { MAX_CHOICES, MAX_QUESTION_LENGTH } from "../../../../plugins/limits.ts";
import { expandCodes, withoutControls } from "../../../../protocol/markup.ts";
import { QUESTIONS, showQuestion } from "../../../features/questions/question.ts";
import type { HostContext } from "../host-context.ts";
import { readState } from "./payload.ts";
import { answer } from "./replies.ts";

const MAX_CHOICE_LENGTH = 80;

export const questions: Implementation<Pick<typeof DECLARED, "ask">, HostContext> = {
  ask(context, { text, step, state, choices = [] }) {
    const { game, caller } = context;
    if (!caller.command) throw new Error("only a command's handler has a caller to ask");
    if (caller.command.forced_by_id) throw new Error("a forced command has nobody to ask");
    caller.needHandler("on_answer", step);
    if (text.length > MAX_QUESTION_LENGTH) {
      throw new Error(`a question has at most ${MAX_QUESTION_LENGTH} characters`);
    }
    const question = {
      id: caller.command.character.id,
      plugin: caller.plugin,
      command: caller.command.command,
      step,
      state: readState(state),
      text: expandCodes(withoutControls(text)),
      choices: readChoices(choices),
    };
    for (const block of showQuestion(question)) answer(context, block);
    context.show(question.state.length, () => game.table(QUESTIONS).put(question));
  },
};

function readChoices(given: readonly string[]): string[] {
  if (given.length > MAX_CHOICES) throw new Error(`a question has at most ${MAX_CHOICES} choices`);
  const choices = given.map((choice) => withoutControls(choice).replace(/\s+/g, " ").trim());
  if (choices.some(({ length }) => length === 0 || length > MAX_CHOICE_LENGTH)) {
    throw new Error(`a choice has 1 to ${MAX_CHOICE_LENGTH} characters`);
  }
  if (new Set(choices.map((choice) => choice.toLowerCase())).size < choices.length) {
    throw new Error("two choices are the same");
  }
  return choices;
}
