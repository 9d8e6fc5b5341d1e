import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import type { Command } from "commander";
import { ExplainedError } from "../../platform/errors.ts";
import { asText } from "./output.ts";

/** Throws unless the command was given `--yes`, or someone agrees now. */
export async function confirm(command: Command, question: string): Promise<void> {
  if (command.opts<{ yes?: boolean }>().yes) return;
  const [answer = ""] = await ask([`${asText(question)} [y/N] `], false);
  if (!/^y(es)?$/i.test(answer.trim())) {
    throw new ExplainedError("Nothing was changed", 'Answer "y", or add --yes.');
  }
}

/** Asks twice at a terminal, showing nothing. Otherwise it is the first line of standard input. */
export async function askPassword(): Promise<string> {
  const questions = process.stdin.isTTY ? ["New password: ", "The same again: "] : [""];
  const answers = await ask(questions, true);
  const [password] = answers;
  if (!password) {
    throw new ExplainedError("No password was given", "Type one, or pass it on standard input.");
  }
  if (answers[questions.length - 1] !== password) {
    throw new ExplainedError("The two passwords differ", "Nothing was changed.");
  }
  return password;
}

/** Gives fewer answers than questions if the input ends. */
async function ask(questions: readonly string[], isSecret: boolean): Promise<string[]> {
  // With `terminal`, the echo is readline's, and goes nowhere.
  const terminal = isSecret && process.stdin.isTTY === true;
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output, terminal, historySize: 0 });
  const lines = reader[Symbol.asyncIterator]();
  const answers: string[] = [];
  for (const question of questions) {
    process.stderr.write(question);
    const { done, value } = await lines.next();
    if (question && (terminal || !process.stdin.isTTY)) process.stderr.write("\n");
    if (done) break;
    answers.push(value);
  }
  reader.close();
  process.stdin.destroy();
  return answers;
}
