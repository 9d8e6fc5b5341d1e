import type { EventType, PayloadOf } from "../../../protocol/catalogue/index.ts";
import { type Actor, type Payload, SYSTEM } from "../../../protocol/events.ts";
import { audienceOf } from "../../../protocol/streams.ts";
import type { LoggedEvent } from "../../store/store.ts";
import type { Entry, Journal } from "../journal.ts";
import type { Presence } from "./presence.ts";
import type { Reader } from "./reader.ts";
import { intoRuns } from "./runs.ts";

const NONE: readonly never[] = [];

export interface NewEvent<Type extends string = string, Fields = Payload> {
  readonly stream: string;
  readonly type: Type;
  readonly payload: Fields;
  /** Default: the system. */
  readonly actor?: Actor;
  /** Listeners who do not hear it, now or in history. */
  readonly excluded?: readonly string[];
  readonly depth?: number;
}

/** Takes events into the log and, once they are durable, out to those who were listening. */
export class EventBus {
  readonly #journal: Journal;
  readonly #presence: Presence;
  /** By character. A list is replaced and never modified, since readers close during delivery. */
  readonly #readers = new Map<string, readonly Reader[]>();
  /** The readers of each list of listeners, which an audience's events share. Any change voids it. */
  #audiences = new WeakMap<readonly string[], readonly Reader[]>();
  /** A page's copies are emitted with one payload object, and so share one string. */
  #lastPayload: Payload | undefined;
  #lastJson = "";

  constructor(journal: Journal, presence: Presence) {
    this.#journal = journal;
    this.#presence = presence;
    journal.on("committed", (entries) => this.#deliver(entries));
  }

  /** Adds an event to the current transaction. Its listeners are those of this moment. */
  emit<Type extends EventType>(event: NewEvent<Type, PayloadOf<NoInfer<Type>>>): LoggedEvent {
    return this.emitUndeclared(event);
  }

  /** Like `emit`, for a plugin's event, whose type and payload the catalogue does not govern. */
  emitUndeclared({
    stream,
    type,
    payload,
    actor = SYSTEM,
    excluded = NONE,
    depth = 0,
  }: NewEvent): LoggedEvent {
    const present = this.#presence.listeners(audienceOf(stream));
    if (payload !== this.#lastPayload) {
      this.#lastJson = JSON.stringify(payload);
      this.#lastPayload = payload;
    }
    return this.#journal.addEvent(
      {
        stream,
        type,
        actorKind: actor.kind,
        actorId: actor.id,
        payload: this.#lastJson,
        excluded,
        depth,
      },
      excluded.length > 0 ? without(present, excluded) : present,
    );
  }

  readersOf(characterId: string): readonly Reader[] {
    return this.#readers.get(characterId) ?? NONE;
  }

  add(reader: Reader): void {
    const { characterId } = reader;
    this.#readers.set(characterId, [...this.readersOf(characterId), reader]);
    this.#audiences = new WeakMap();
  }

  remove(reader: Reader): void {
    const { characterId } = reader;
    const others = this.readersOf(characterId).filter((other) => other !== reader);
    if (others.length > 0) this.#readers.set(characterId, others);
    else this.#readers.delete(characterId);
    this.#audiences = new WeakMap();
  }

  #deliver(entries: readonly Entry[]): void {
    for (const run of intoRuns(entries)) {
      for (const reader of this.#readersOfAll(run.listeners)) reader.offer(run);
    }
  }

  #readersOfAll(listeners: readonly string[]): readonly Reader[] {
    if (listeners.length <= 1) return listeners[0] ? this.readersOf(listeners[0]) : NONE;
    let readers = this.#audiences.get(listeners);
    if (!readers) {
      readers = listeners.flatMap((characterId) => this.readersOf(characterId));
      this.#audiences.set(listeners, readers);
    }
    return readers;
  }
}

function without(ids: readonly string[], unwanted: readonly string[]): string[] {
  const excluded = new Set(unwanted);
  return ids.filter((id) => !excluded.has(id));
}
