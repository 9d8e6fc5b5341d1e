// Turns an operation into what one switch of a command does.
import type { Block } from "../../../protocol/blocks.ts";
import type { Mutation, Query } from "../operation.ts";
import type { Call, Command, Context } from "./command.ts";

/** What a command over an operation prepares: it makes any change, and gives the reply. */
export type Wording = () => (string | Block)[];
type Words<Output> = (output: Output, call: Call) => string | (string | Block)[];
export type Action = (call: Call) => Promise<Wording>;

/** The `run` of a command whose `prepare` gives a `Wording`. */
export function replyWith({ reply }: Context, wording: Wording): void {
  reply(...wording());
}

export function asking<Input, Output>(
  query: Query<Input, Output>,
  inputOf: (call: Call) => NoInfer<Input>,
  word: Words<Output>,
): Action {
  return async (call) => {
    const output = await query.read(call, inputOf(call));
    return () => [word(output, call)].flat();
  };
}

export function doing<Input, Output>(
  mutation: Mutation<Input, Output>,
  inputOf: (call: Call) => NoInfer<Input>,
  word: Words<Output>,
): Action {
  return async (call) => {
    const change = await mutation.prepare(call, inputOf(call));
    return () => [word(change(), call)].flat();
  };
}

/** The `prepare` and `run` of a command. "" is for no switch. */
export function bySwitch(
  actions: Readonly<Record<string, Action>>,
): Pick<Command<Wording | undefined>, "prepare" | "run"> {
  return {
    prepare: async (call) => actions[call.switch]?.(call),
    run: (context, wording) => wording && replyWith(context, wording),
  };
}
