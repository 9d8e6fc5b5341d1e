import type { WrapOptions } from "../../../plugins/api/wrap-functions.ts";
import { Refusal } from "../../engine/refusal.ts";
import { type Call, type Command, defineCommand } from "../../game/commands/command.ts";
import type { GameDraft } from "./draft.ts";
import { type HandlerRun, releaseIfNotRun, takeEffect } from "./handler-run.ts";

export interface Wrapper extends WrapOptions {
  readonly plugin: string;
  /** Gives no run if the plugin does not answer in time. */
  ask(call: Call, args: string): Promise<HandlerRun | undefined> | undefined;
}

interface Answered {
  readonly wrapper: Wrapper;
  readonly run: HandlerRun;
}

interface Prepared {
  readonly answers: readonly Answered[];
  /** For the built-in command, or `undefined` if a wrapper has taken its place. */
  readonly args: string | undefined;
  readonly inner: unknown;
}

/** A built-in command behind its wrappers. They and it take effect together, or not at all. */
export function wrappedCommand(builtIn: Command, wrappers: readonly Wrapper[]): Command {
  return defineCommand<Prepared>({
    ...builtIn,

    async prepare(call) {
      const answers: Answered[] = [];
      try {
        const args = await askInTurn(wrappers, call, answers);
        const prepares = args !== undefined && builtIn.prepare;
        const inner = prepares ? await builtIn.prepare?.({ ...call, args }) : undefined;
        releaseIfNotRun(call, () => release(answers));
        return { answers, args, inner };
      } catch (error) {
        release(answers);
        throw error;
      }
    },

    run(context, { answers, args, inner }) {
      release(answers);
      for (const { wrapper, run } of answers) {
        takeEffect(context, wrapper.plugin, run.result, wrapper.speech);
      }
      if (args === undefined) return;
      // The wrappers may have changed the caller, as by moving it.
      const executor = context.world.entities.require(context.executor.id);
      const enactor = context.world.entities.require(context.enactor.id);
      builtIn.run({ ...context, executor, enactor, args }, inner);
    },
  });
}

/** Each wrapper gets the arguments that the last proceeded with. Those that answer join `answers`. */
async function askInTurn(
  wrappers: readonly Wrapper[],
  call: Call,
  answers: Answered[],
): Promise<string | undefined> {
  let { args } = call;
  for (const wrapper of wrappers) {
    const run = await wrapper.ask(call, args);
    if (!run || run.result instanceof Error) {
      run?.release();
      if (wrapper.fallback !== "refuse") continue;
      throw new Refusal(
        `The ${wrapper.plugin} plugin did not answer, so nothing was done. Try again in a moment.`,
        "Plugin error",
      );
    }
    answers.push({ wrapper, run });
    const { refusal, proceeding } = run.result.draft as GameDraft;
    if (refusal !== undefined) throw new Refusal(refusal);
    if (!proceeding) return undefined;
    args = proceeding.args ?? args;
  }
  return args;
}

function release(answers: readonly Answered[]): void {
  for (const { run } of answers) run.release();
}
