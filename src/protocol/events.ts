import type { Event } from "./gen/holomush/gateway/v1/gateway.js";

/** An event as the Gateway gets it. `payload` is a JSON object, compact and not ASCII-escaped. */
export type GameEvent = Event;

export type Payload = Readonly<Record<string, unknown>>;

export interface Actor {
  readonly kind: "character" | "object" | "system" | "plugin";
  /** A character's or a thing's id, a plugin's name, or "system". */
  readonly id: string;
}

export const SYSTEM: Actor = { kind: "system", id: "system" };

/** The longest line that a player may send, in bytes. */
export const MAX_LINE_BYTES = 64 * 1024;

export function payloadOf(event: Pick<GameEvent, "payload">): Payload {
  return JSON.parse(event.payload) as Payload;
}
