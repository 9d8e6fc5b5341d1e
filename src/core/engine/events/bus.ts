import { type Actor, type Payload, SYSTEM } from "../../../protocol/events.ts";
import { audienceOf } from "../../../protocol/streams.ts";
import type { Entry, Journal } from "../journal.ts";
import type { LoggedEvent } from "../../store/store.ts";
import type { Feed } from "../../game/sessions/feed.ts";
import type { Presence } from "./presence.ts";
import { intoRuns } from "./runs.ts";

const NONE: readonly never[] = [];

export interface NewEvent {
  readonly stream: string;
  readonly type: string;
  readonly payload: Payload;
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
  /** By character. A list is replaced and never modified, since feeds close during delivery. */
  readonly #feeds = new Map<string, readonly Feed[]>();
  /** The feeds of each list of listeners, which an audience's events share. Any change voids it. */
  #audiences = new WeakMap<readonly string[], readonly Feed[]>();

  constructor(journal: Journal, presence: Presence) {
    this.#journal = journal;
    this.#presence = presence;
    journal.on("committed", (entries) => this.#deliver(entries));
  }

  /** Adds an event to the current transaction. Its listeners are those of this moment. */
  emit({
    stream,
    type,
    payload,
    actor = SYSTEM,
    excluded = NONE,
    depth = 0,
  }: NewEvent): LoggedEvent {
    const present = this.#presence.listeners(audienceOf(stream));
    return this.#journal.addEvent(
      {
        stream,
        type,
        actorKind: actor.kind,
        actorId: actor.id,
        payload: JSON.stringify(payload),
        excluded,
        depth,
      },
      excluded.length > 0 ? without(present, excluded) : present,
    );
  }

  feedsOf(characterId: string): readonly Feed[] {
    return this.#feeds.get(characterId) ?? NONE;
  }

  add(feed: Feed): void {
    const { characterId } = feed.session;
    this.#feeds.set(characterId, [...this.feedsOf(characterId), feed]);
    this.#audiences = new WeakMap();
  }

  remove(feed: Feed): void {
    const { characterId } = feed.session;
    const others = this.feedsOf(characterId).filter((other) => other !== feed);
    if (others.length > 0) this.#feeds.set(characterId, others);
    else this.#feeds.delete(characterId);
    this.#audiences = new WeakMap();
  }

  #deliver(entries: readonly Entry[]): void {
    for (const run of intoRuns(entries)) {
      for (const feed of this.#feedsOfAll(run.listeners)) feed.offer(run);
    }
  }

  #feedsOfAll(listeners: readonly string[]): readonly Feed[] {
    if (listeners.length <= 1) return listeners[0] ? this.feedsOf(listeners[0]) : NONE;
    let feeds = this.#audiences.get(listeners);
    if (!feeds) {
      feeds = listeners.flatMap((characterId) => this.feedsOf(characterId));
      this.#audiences.set(listeners, feeds);
    }
    return feeds;
  }
}

function without(ids: readonly string[], unwanted: readonly string[]): string[] {
  const excluded = new Set(unwanted);
  return ids.filter((id) => !excluded.has(id));
}
