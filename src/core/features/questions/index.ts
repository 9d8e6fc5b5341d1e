// Plugins' questions. An open one never takes a command, so it traps nobody and overhears no page.
import { plainText } from "../../../protocol/markup.ts";
import type { QuestionView } from "../../../protocol/views.ts";
import type { Feature } from "../../game/feature.ts";
import type { Game } from "../../game/game.ts";
import { answer } from "./answer.ts";
import { choiceFor, choicesLike, QUESTIONS, showQuestion } from "./question.ts";

/** A misspelt `@password` or page, or a login that a client sends by itself. */
const MEANT_AS_COMMAND =
  /^([@+&]|(co|con|conn|connect|create|login)\s+\S+\s+\S|\S+(\s+[^\s=]+){1,6}\s*=)/i;

/** A choice comes before an exit or a command of the same name, so this feature comes first. */
export const choices: Feature = {
  claimFirst(game, { id }, line) {
    const question = game.table(QUESTIONS).get(id);
    if (!question || /^(@|quit$)/i.test(line)) return undefined;
    if (choiceFor(question, line) !== undefined) return { command: answer, args: line };
    return /^cancel$/i.test(line) ? { command: answer, args: "", switch: "cancel" } : undefined;
  },
};

/** Free text, or the start of a choice, is what no other feature claims, so this one comes last. */
export const questions: Feature = {
  commands: [answer],

  claim(game, { id }, line) {
    const question = game.table(QUESTIONS).get(id);
    if (!question) return undefined;
    const isWanted = question.choices.length === 0 || choicesLike(question, line).length > 0;
    return isWanted && !looksLikeCommand(game, line) ? { command: answer, args: line } : undefined;
  },

  start(game) {
    const rows = game.table(QUESTIONS);
    const outdate = game.views.define({
      name: "question",
      read(id): QuestionView | undefined {
        const question = rows.get(id);
        return question && { text: plainText(question.text), choices: question.choices };
      },
    });
    rows.observe((before, after) => outdate((after ?? before)?.id ?? ""));
  },

  greet(game, { id }) {
    const question = game.table(QUESTIONS).get(id);
    return question ? showQuestion(question) : [];
  },

  onDelete: (game, { id }) => game.table(QUESTIONS).delete(id),
};

/** An abbreviation does not count, since so many names are one. Nor does the `I` of "I am". */
function looksLikeCommand({ commands }: Game, line: string): boolean {
  const [word = ""] = line.toLowerCase().split(/[\s/]/, 1);
  if (word === "i") return line.length === 1;
  return commands.get(word) !== undefined || MEANT_AS_COMMAND.test(line);
}
