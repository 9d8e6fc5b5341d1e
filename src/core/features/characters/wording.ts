// Turns an operation into what one switch of a command does.
import type { Block } from "../../../protocol/blocks.ts";
import type { Call, Command, Context } from "../../game/commands/command.ts";
import type { Mutation, Query } from "../../game/operation.ts";

export const CHARACTER_TOPIC = "Your character";

type Effect = (context: Context) => void;
type Wording<Output> = (output: Output, call: Call) => string | (string | Block)[];
export type Action = (call: Call) => Promise<Effect>;

export function asking<Input, Output>(
  query: Query<Input, Output>,
  inputOf: (call: Call) => NoInfer<Input>,
  word: Wording<Output>,
): Action {
  return async (call) => {
    const output = await query.read(call, inputOf(call));
    return ({ reply }) => reply(...[word(output, call)].flat());
  };
}

export function doing<Input, Output>(
  mutation: Mutation<Input, Output>,
  inputOf: (call: Call) => NoInfer<Input>,
  word: Wording<Output>,
): Action {
  return async (call) => {
    const change = await mutation.prepare(call, inputOf(call));
    return ({ reply }) => reply(...[word(change(), call)].flat());
  };
}

/** The `prepare` and `run` of a command. "" is for no switch. */
export function bySwitch(
  actions: Readonly<Record<string, Action>>,
): Pick<Command<Effect | undefined>, "prepare" | "run"> {
  return {
    prepare: async (call) => actions[call.switch]?.(call),
    run: (context, effect) => effect?.(context),
  };
}
