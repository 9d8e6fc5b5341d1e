// The two halves of a plugin's part in a command: asking it in `prepare`, and committing in `run`.
import { messageOf } from "../../../platform/errors.ts";
import type { CommandCall } from "../../../plugins/api/records.ts";
import type { CommandResult, CommandRunner } from "../../../plugins/host.ts";
import { characterStream } from "../../../protocol/streams.ts";
import { Refusal } from "../../engine/refusal.ts";
import type { Call, Context } from "../../game/commands/command.ts";
import { checkVoice } from "../../world/authority.ts";
import { describeCharacter } from "./api/world-reads.ts";
import type { GameDraft } from "./draft.ts";

export interface HandlerRun {
  readonly result: CommandResult | Error;
  /** Lets the plugin go on to its next handler. */
  release(): void;
}

/** The plugin waits from its answer until `release`, so that its next handler sees this one's writes. */
export function askPlugin(
  runner: CommandRunner,
  call: Call,
  details: Pick<CommandCall, "command" | "args" | "near_id">,
): Promise<HandlerRun> {
  const { executor, enactor } = call;
  const request: CommandCall = {
    command: details.command,
    args: details.args,
    switch: call.switch || undefined,
    character: describeCaller(call),
    near_id: details.near_id,
    forced_by_id: enactor.id === executor.id ? undefined : enactor.id,
  };
  return new Promise((resolve) =>
    runner.run(
      request,
      (result) => new Promise((release) => resolve({ result, release })),
      call.span,
    ),
  );
}

/** The dispatcher never calls `run` if the session has ended, or the caller lost the right. */
export function releaseIfNotRun({ game }: Call, release: () => void): void {
  game.journal.afterCommit(() => setImmediate(release));
}

/** Commits what a handler did and gives the caller its answer, or refuses. */
export function takeEffect(
  context: Context,
  plugin: string,
  result: CommandResult | Error,
  speech: boolean | undefined,
): void {
  const { game, world, executor, enactor } = context;
  const failure = (error: unknown): Refusal => {
    const detail = game.accounts.hasRole(enactor.id, "wizard") ? `\n${messageOf(error)}` : "";
    return new Refusal(
      `The ${plugin} plugin failed, and nothing was changed.${detail}`,
      "Plugin error",
    );
  };
  if (result instanceof Error) throw failure(result);
  const { refusal, output, addressed } = result.draft as GameDraft;
  if (refusal !== undefined) throw new Refusal(refusal);
  // An author who never thought of mutes must not open a way round them.
  const reachesOthers = [...addressed].some((stream) => stream !== characterStream(executor.id));
  if (reachesOthers && speech !== false) checkVoice(world, enactor);
  try {
    result.commit();
  } catch (error) {
    throw failure(error);
  }
  context.reply(...output);
}

/** A thing that is forced to run a wrapped command has its owner's role and mute. */
function describeCaller({ game, world, executor }: Call): CommandCall["character"] {
  const owner = describeCharacter(game, world.ownerOf(executor));
  if (executor.kind === "character") return owner;
  const { id, number, name } = executor;
  const location_id = world.placeAround(executor).id;
  return { ...owner, id, number, name, location_id, connected: false };
}
