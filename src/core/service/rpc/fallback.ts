import type { Metadata } from "@grpc/grpc-js";
import { EVENT_TYPES_KEY } from "../../../platform/core-channel.ts";
import { CATALOGUE, FIRST_WORDED_TYPES } from "../../../protocol/catalogue/index.ts";
import { asFallback } from "../../../protocol/describe-event.ts";
import type { LoggedEvent } from "../../store/store.ts";

type Events = readonly LoggedEvent[];

/**
 * Words the events whose types one Gateway does not know, and sends them as `system` events, which
 * every Gateway shows. Nothing is stored for it, and a Gateway that knows every type costs nothing.
 */
export class Fallback {
  readonly #unknown = new Set<string>();
  /** Listeners share a list of events, and must share its fallback for it to cross the link once. */
  readonly #forBystanders = new WeakMap<Events, Events>();

  /** A Gateway that does not list its types is taken for the first release's. */
  constructor(metadata: Metadata) {
    const listed = metadata.get(EVENT_TYPES_KEY).join(",");
    const known = listed ? new Set(listed.split(/\s*,\s*/)) : FIRST_WORDED_TYPES;
    for (const [type, { wording }] of CATALOGUE) {
      if (wording && !known.has(type)) this.#unknown.add(type);
    }
  }

  /** The events as they should be sent for one character. */
  apply(events: Events, characterId: string): Events {
    const unknown = this.#unknown;
    if (unknown.size === 0) return events;
    if (events.some(({ type, actorId }) => actorId === characterId && unknown.has(type))) {
      return this.#reword(events, characterId);
    }
    let shared = this.#forBystanders.get(events);
    if (!shared) {
      shared = this.#reword(events);
      this.#forBystanders.set(events, shared);
    }
    return shared;
  }

  #reword(events: Events, characterId?: string): Events {
    return events.map((event) =>
      this.#unknown.has(event.type)
        ? { ...event, ...asFallback(event, event.actorId === characterId) }
        : event,
    );
  }
}
