import { Metadata, type ServerWritableStream, status } from "@grpc/grpc-js";
import { StatusError } from "../../../platform/status-error.ts";
import type { Event, SubscribeRequest } from "../../../protocol/gen/holomush/core/v1/core.js";
import { apiStream, streamMatcher } from "../../../protocol/streams.ts";
import { seqOfEventId } from "../../engine/event-id.ts";
import type { Game } from "../../game/game.ts";
import { Feed } from "../../game/sessions/feed.ts";
import type { LoggedEvent } from "../../store/store.ts";
import { drained, failCall, requireSession, toStatus, traceCall } from "./calls.ts";

/** Events buffered for a slow subscriber. Past this it reads on from the log, and misses nothing. */
const MAX_BUFFERED = 256;
const MAX_PATTERNS = 100;

export function subscribe(game: Game, call: ServerWritableStream<SubscribeRequest, Event>): void {
  const { sessionId, streams, afterEventId } = call.request;
  const trace = traceCall(game, call);
  try {
    const session = requireSession(game, sessionId);
    if (streams.length > MAX_PATTERNS) {
      throw new StatusError(
        status.INVALID_ARGUMENT,
        `streams can have at most ${MAX_PATTERNS} entries`,
      );
    }
    const wanted = streams.length > 0 ? streamMatcher(streams) : () => true;
    const afterSeq = afterEventId ? findEvent(game, afterEventId) : game.journal.durableSeq;

    const feed = new Feed(game, session, afterSeq, {
      events(events) {
        for (const event of events) if (wanted(event.stream)) call.write(toApiEvent(event));
        if (call.writableLength > MAX_BUFFERED) void feed.catchUp();
      },
      reply(reply) {
        if (reply.final) call.end();
      },
      drained: () => drained(call),
      fail: (error) => void call.emit("error", toStatus(game, error, trace)),
    });
    call.once("close", () => feed.close());
    // Tells the client that it is subscribed, so that it can act without racing this call.
    call.sendMetadata(new Metadata());
    trace.span?.end("ok");
  } catch (error) {
    call.emit("error", failCall(game, error, trace));
  }
}

function findEvent(game: Game, id: string): number {
  const seq = seqOfEventId(id);
  if (seq !== undefined && seq <= game.journal.durableSeq) return seq;
  throw new StatusError(
    status.INVALID_ARGUMENT,
    "after_event_id is not the id of an event in this game",
  );
}

function toApiEvent({ id, stream, type, timeMs, actorKind, actorId, payload }: LoggedEvent): Event {
  return {
    id,
    stream: apiStream(stream),
    type,
    timestamp: new Date(timeMs),
    actorType: actorKind,
    actorId,
    payload: Buffer.from(payload),
  };
}
