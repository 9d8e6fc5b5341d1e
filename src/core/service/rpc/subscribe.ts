import { Metadata, type ServerWritableStream, status } from "@grpc/grpc-js";
import { StatusError } from "../../../platform/status-error.ts";
import type { Event, SubscribeRequest } from "../../../protocol/gen/holomush/core/v1/core.js";
import { apiStream, streamMatcher } from "../../../protocol/streams.ts";
import { seqOfEventId } from "../../engine/event-id.ts";
import type { Game } from "../../game/game.ts";
import { Feed } from "../../game/sessions/feed.ts";
import type { LoggedEvent } from "../../store/store.ts";
import { failCall, requireSession, toStatus, traceCall } from "./calls.ts";

/** Buffered for a slow subscriber. Past either it reads on from the log, and misses nothing. */
const MAX_BUFFERED_EVENTS = 256;
const MAX_BUFFERED_BYTES = 1024 * 1024;
const DAMAGED =
  "The history after the last event is damaged. Subscribe again without after_event_id.";
const MAX_PATTERNS = 100;
/** Connections through a Gateway count too. */
const MAX_READERS_PER_CHARACTER = 256;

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
    if (game.bus.readersOf(session.characterId).length >= MAX_READERS_PER_CHARACTER) {
      throw new StatusError(
        status.RESOURCE_EXHAUSTED,
        `A character can have at most ${MAX_READERS_PER_CHARACTER} subscriptions`,
      );
    }
    const wanted = streams.length > 0 ? streamMatcher(streams) : () => true;
    const afterSeq = afterEventId ? findEvent(game, afterEventId) : game.journal.durableSeq;

    const buffer = new EventBuffer(call);
    const feed: Feed = new Feed(game, session, afterSeq, {
      events(events) {
        for (const event of events) if (wanted(event.stream)) buffer.write(toApiEvent(event));
        if (buffer.isFull) void feed.catchUp();
      },
      reply(reply) {
        if (reply.final) call.end();
      },
      drained: () => buffer.drained(),
      skipsDamage() {
        feed.close();
        call.emit("error", new StatusError(status.DATA_LOSS, DAMAGED));
      },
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

/** The events that have been written to a call, and that its client has yet to take. */
class EventBuffer {
  readonly #call: ServerWritableStream<SubscribeRequest, Event>;
  #bytes = 0;
  #events = 0;
  #onEmpty: (() => void) | undefined;

  constructor(call: ServerWritableStream<SubscribeRequest, Event>) {
    this.#call = call.once("close", () => this.#onEmpty?.());
  }

  get isFull(): boolean {
    return this.#events > MAX_BUFFERED_EVENTS || this.#bytes > MAX_BUFFERED_BYTES;
  }

  write(event: Event): void {
    const bytes = event.payload.length;
    this.#bytes += bytes;
    this.#events++;
    this.#call.write(event, () => {
      this.#bytes -= bytes;
      if (--this.#events === 0) this.#onEmpty?.();
    });
  }

  /** Resolves when it is empty, or the call is over. Only one may wait. */
  async drained(): Promise<void> {
    if (this.#events === 0 || this.#call.destroyed) return;
    await new Promise<void>((resolve) => {
      this.#onEmpty = resolve;
    });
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
