import { type Block, text } from "../../../protocol/blocks.ts";
import type { Engine } from "../../engine/engine.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { TableSpec } from "../../engine/table.ts";
import { bestFits } from "../../world/name-matcher.ts";

/** What a plugin is waiting to hear from a character. Each character has at most one. */
export interface Question {
  /** The character's id. */
  readonly id: string;
  readonly plugin: string;
  /** The command that began the dialogue. Its answers need the same rights. */
  readonly command: string;
  readonly step: string;
  /** JSON text. */
  readonly state: string;
  /** Styled text. */
  readonly text: string;
  /** With none, any text will do. */
  readonly choices: readonly string[];
}

export const QUESTIONS: TableSpec<Question, "plugin"> = {
  kind: "question",
  indexes: { plugin: (row) => row.plugin },
};

/** Numbers would be mistaken for choices that are numbers themselves. */
const isNumbered = (choices: readonly string[]): boolean =>
  !choices.some((choice) => /^\d+$/.test(choice));

export function showQuestion({ text: asked, choices }: Question): Block[] {
  const list = choices.map((choice, index) =>
    isNumbered(choices) ? `  ${index + 1}. ${choice}` : `  ${choice}`,
  );
  const hint = `(Type ${choices.length > 0 ? "a choice" : "your answer"}, or "cancel".)`;
  return [text([asked, ...list, hint].join("\n"))];
}

/** The choice that a line is, in any case or by its number. */
export function choiceFor({ choices }: Question, line: string): string | undefined {
  const named = choices.find((choice) => choice.toLowerCase() === line.toLowerCase());
  return named ?? (/^\d+$/.test(line) && isNumbered(choices) ? choices[+line - 1] : undefined);
}

/** The choices that a line is, or else starts, or starts a word of. A number is never shortened. */
export function choicesLike(question: Question, line: string): string[] {
  const exact = choiceFor(question, line);
  if (exact !== undefined) return [exact];
  if (!/^\p{L}/u.test(line)) return [];
  const named = question.choices.map((name) => ({ name }));
  return bestFits(named, line).map(({ name }) => name);
}

export function openQuestion(engine: Engine, characterId: string): Question {
  const question = engine.table(QUESTIONS).get(characterId);
  if (!question) throw new Refusal("Nothing is waiting for your answer.");
  return question;
}

/** Drops a plugin's questions, apart from those for the steps that it still handles. */
export function dropQuestions(engine: Engine, plugin: string, steps: readonly string[]): void {
  const rows = engine.table(QUESTIONS);
  for (const { id, step } of rows.where("plugin", plugin)) {
    if (!steps.includes(step)) rows.delete(id);
  }
}
