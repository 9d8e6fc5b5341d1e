import { type handleUnaryCall, type ServerUnaryCall, status } from "@grpc/grpc-js";
import { StatusError } from "../../../platform/status-error.ts";
import type { Span } from "../../../platform/telemetry/span.ts";
import type { RequestMeta } from "../../../protocol/gen/holomush/core/v1/core.js";
import { StoreUnavailableError } from "../../engine/journal.ts";
import type { Game } from "../../game/game.ts";
import type { Session } from "../../game/sessions/sessions.ts";

const MAX_REQUEST_ID_LENGTH = 128;

/** What ties a call to its caller's logs and trace. */
export interface CallTrace {
  readonly span: Span | undefined;
  /** To spread into a log line. */
  readonly ids: { readonly request_id: string | undefined };
}

type AnyCall = Pick<ServerUnaryCall<unknown, unknown>, "request" | "metadata" | "getPath">;

/** Anything that is not a `StatusError` is INTERNAL, and logged if it is news. */
export function toStatus(game: Game, error: unknown, trace?: CallTrace): StatusError {
  if (error instanceof StatusError) return error;
  if (error instanceof StoreUnavailableError)
    return new StatusError(status.INTERNAL, error.message);
  game.log.error({ ...trace?.ids, err: error }, "A call failed.");
  return new StatusError(status.INTERNAL, "Internal error. The Core's log has the details.");
}

/** Continues the trace in the call's `traceparent` metadata, if tracing is on. */
export function traceCall(game: Game, call: AnyCall): CallTrace {
  const { meta } = call.request as { meta?: RequestMeta };
  const requestId = meta?.requestId.slice(0, MAX_REQUEST_ID_LENGTH) || undefined;
  const span = game.monitor?.tracer?.start(call.getPath().slice(1), "server", {
    traceparent: call.metadata.get("traceparent")[0]?.toString(),
    requestId,
  });
  return { span, ids: span?.ids ?? { request_id: requestId } };
}

/** Ends the span of a call that has gone wrong, and gives its status. */
export function failCall(game: Game, error: unknown, trace: CallTrace): StatusError {
  const failure = toStatus(game, error, trace);
  trace.span?.end(failure.code === status.INTERNAL ? "failed" : "refused", {
    "rpc.grpc.status_code": failure.code,
  });
  return failure;
}

export function unary<Request, Response>(
  game: Game,
  handle: (
    request: Request,
    call: ServerUnaryCall<Request, Response>,
    trace: CallTrace,
  ) => Promise<Response>,
): handleUnaryCall<Request, Response> {
  return (call, respond) => {
    const trace = traceCall(game, call);
    handle(call.request, call, trace).then(
      (response) => {
        trace.span?.end((response as { success?: boolean }).success === false ? "refused" : "ok");
        respond(null, response);
      },
      (error: unknown) => respond(failCall(game, error, trace)),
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
