// A page is an event for each party, and all have the same payload. In one batch on the link, an
// empty payload is a ditto: it stands for that of the event before.
import type { GameEvent } from "./events.ts";
import type { CoreBatch } from "./gen/holomush/gateway/v1/gateway.js";

/** A Gateway that understands dittos has this key in its link's metadata. */
export const DITTOS_KEY = "holomush-dittos";

/** Shorter payloads cost less to send again than to compare. */
const MIN_LENGTH = 256;

/** `before` is the payload of the batch's last event so far. */
export function withDittos(events: readonly GameEvent[], before: string): GameEvent[] {
  return events.map((event, index) => {
    const { payload } = event;
    const repeats =
      payload.length >= MIN_LENGTH && payload === (events[index - 1]?.payload ?? before);
    return repeats ? { ...event, payload: "" } : event;
  });
}

/** Puts each payload back, in place. */
export function fillDittos({ deliveries }: CoreBatch): void {
  let before = "";
  for (const { events } of deliveries) {
    for (const event of events) before = event.payload ||= before;
  }
}
