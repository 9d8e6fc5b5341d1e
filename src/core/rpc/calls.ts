import { type handleUnaryCall, type ServerUnaryCall, status } from "@grpc/grpc-js";
import type { Game } from "../game.ts";
import type { Session } from "../sessions/sessions.ts";
import { StoreUnavailableError } from "../state/journal.ts";

/** Ends a call with a gRPC status. */
export class StatusError extends Error {
  readonly code: status;

  constructor(code: status, message: string) {
    super(message);
    this.code = code;
  }
}

/** Anything that is not a `StatusError` is INTERNAL, and logged if it is news. */
export function toStatus(game: Game, error: unknown): StatusError {
  if (error instanceof StatusError) return error;
  if (error instanceof StoreUnavailableError)
    return new StatusError(status.INTERNAL, error.message);
  game.log.error({ err: error }, "A call failed.");
  return new StatusError(status.INTERNAL, "Internal error. The Core's log has the details.");
}

export function unary<Request, Response>(
  game: Game,
  handle: (request: Request, call: ServerUnaryCall<Request, Response>) => Promise<Response>,
): handleUnaryCall<Request, Response> {
  return (call, respond) => {
    handle(call.request, call).then(
      (response) => respond(null, response),
      (error: unknown) => respond(toStatus(game, error)),
    );
  };
}

export function invalidSession(): StatusError {
  return new StatusError(status.UNAUTHENTICATED, "Invalid or expired session");
}

export function requireSession(game: Game, id: string): Session {
  const session = game.sessions.live(id);
  if (!session) throw invalidSession();
  game.expiry.touch(id);
  return session;
}

/** Turns a call away before it changes anything, if the change could not be saved. */
export function requireStore(game: Game): void {
  if (game.journal.failure) throw game.journal.failure;
}

/** Resolves when a stream has room again, or is over. */
export function drained(
  stream: NodeJS.EventEmitter & { writableNeedDrain: boolean },
): Promise<void> {
  if (!stream.writableNeedDrain) return Promise.resolve();
  return new Promise((resolve) => {
    const done = (): void => {
      stream.off("drain", done).off("close", done);
      resolve();
    };
    stream.on("drain", done).on("close", done);
  });
}
