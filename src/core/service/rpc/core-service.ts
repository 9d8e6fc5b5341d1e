import { status } from "@grpc/grpc-js";
import { plainIp } from "../../../platform/address.ts";
import { StatusError } from "../../../platform/status-error.ts";
import { blocksToPlainText } from "../../../protocol/blocks.ts";
import type {
  CommandRequest,
  CommandResponse,
  CoreServer,
} from "../../../protocol/gen/holomush/core/v1/core.js";
import { logIn } from "../../game/accounts/login.ts";
import type { Answer, Dispatcher } from "../../game/commands/dispatcher.ts";
import type { Game } from "../../game/game.ts";
import { fitReply } from "../../game/sessions/fit-reply.ts";
import { answerLogin, echo } from "./auth-response.ts";
import { type CallTrace, invalidSession, requireSession, requireStore, unary } from "./calls.ts";
import { subscribe } from "./subscribe.ts";

/** The public API. */
export function coreService(game: Game, dispatcher: Dispatcher): CoreServer {
  return {
    authenticate: unary(game, (request, call, trace) => {
      const address = plainIp(request.address || call.getPeer().replace(/:\d+$/, ""));
      const credentials = { ...request, address };
      return answerLogin(game, credentials, trace, () => logIn(game, credentials));
    }),

    handleCommand: unary(game, (request, _call, trace) =>
      handleCommand(game, dispatcher, request, trace),
    ),

    subscribe: (call) => subscribe(game, call),

    disconnect: unary(game, async ({ meta, sessionId }) => {
      requireSession(game, sessionId);
      requireStore(game);
      game.transact(() => game.sessions.end(sessionId, "You have logged out."));
      await game.journal.durable();
      return { meta: echo(meta), success: true };
    }),
  };
}

async function handleCommand(
  game: Game,
  dispatcher: Dispatcher,
  { meta, sessionId, command }: CommandRequest,
  { span, ids: { request_id: requestId } }: CallTrace,
): Promise<CommandResponse> {
  const { sessions } = game;
  requireSession(game, sessionId);
  requireStore(game);
  const answer = await new Promise<Answer | undefined>((resolve, reject) => {
    const finish = (answer?: Answer): void => {
      if (!answer || sessions.live(sessionId)?.linked) {
        resolve(answer);
        return;
      }
      // No Gateway will collect what the command showed this session, such as the room it entered.
      const shown = sessions.replies
        .of(sessionId)
        .filter(({ seq, final }) => seq > startSeq && !final);
      sessions.replies.discard(sessionId, shown.at(-1)?.seq ?? startSeq);
      resolve({
        ...answer,
        output: [...shown.flatMap(({ blocks }) => blocks), ...answer.output],
      });
    };
    const startSeq = game.journal.seq;
    const watch = game.monitor?.watchCommand({ requestId }, span);
    if (!dispatcher.submit(sessionId, { line: command, requestId, watch, finish })) {
      reject(
        new StatusError(status.RESOURCE_EXHAUSTED, "Too many commands are waiting in this session"),
      );
    }
  });
  if (!answer) throw invalidSession();
  await game.journal.durable();
  const { output, error } = answer;
  return {
    meta: echo(meta),
    success: error === undefined,
    output: blocksToPlainText(fitReply(output).blocks),
    error: error ?? "",
  };
}
