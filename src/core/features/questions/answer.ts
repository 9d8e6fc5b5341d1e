import { Refusal } from "../../engine/refusal.ts";
import { type Command, type Context, defineCommand } from "../../game/commands/command.ts";
import { authorize } from "../../game/commands/resolve.ts";
import type { Game } from "../../game/game.ts";
import { choicesLike, openQuestion, QUESTIONS, type Question, showQuestion } from "./question.ts";

/** Gives the command that takes a question's answer as its arguments. */
type Listener = (question: Question) => Command | undefined;

const listeners = new WeakMap<Game, Listener>();

/** For whatever asks a game's questions. */
export function listenForAnswers(game: Game, listener: Listener): void {
  listeners.set(game, listener);
}

export const answer = defineCommand<(context: Context) => void>({
  name: "@answer",
  role: "guest",
  switches: { cancel: "Drop the question." },
  help: {
    topic: "Getting around",
    usage: ["@answer", "@answer <text>", "@answer/cancel"],
    summary: "Show, answer or cancel the question that the game has asked you.",
    details:
      'You can also just type the answer, or "cancel". Commands work as usual meanwhile, so use @answer for an answer that looks like one.',
    example: "@answer Look before you leap.",
  },

  async prepare(call) {
    const { game, executor } = call;
    const question = openQuestion(game, executor.id);
    const rows = game.table(QUESTIONS);
    if (call.switch) {
      return ({ reply }) => {
        rows.delete(executor.id);
        reply("Cancelled.");
      };
    }
    if (!call.args) return ({ reply }) => reply(...showQuestion(question));

    const { choices } = question;
    const [args, ...others] = choices.length > 0 ? choicesLike(question, call.args) : [call.args];
    if (args === undefined) throw new Refusal(`The choices are ${choices.join(", ")}.`);
    if (others.length > 0) throw new Refusal(`Which do you mean: ${[args, ...others].join(", ")}?`);
    const command = listeners.get(game)?.(question);
    if (!command) throw new Refusal(`The ${question.plugin} plugin is not running.`);
    authorize(game.world, executor, command);
    const prepared = await command.prepare?.({ ...call, args });
    return (context) => {
      if (rows.get(executor.id) !== question) throw new Refusal("That question has gone.");
      authorize(game.world, context.executor, command);
      rows.delete(executor.id);
      command.run({ ...context, args }, prepared);
    };
  },

  run: (context, effect) => effect(context),
});
