// An event on its way to a plugin, and the events that come back.
import { BinaryReader } from "@bufbuild/protobuf/wire";
import { messageOf } from "../../platform/errors.ts";
import type { Event } from "../../protocol/gen/holomush/plugin/v1/host.ts";
import { HandleEventResponse } from "../../protocol/gen/holomush/plugin/v1/plugin.ts";
import { EVENT, type PluginEvent } from "../api/records.ts";
import { MAX_EFFECTS_PER_HANDLER } from "../limits.ts";
import type { Supervisor } from "../runtime.ts";
import { toMessage } from "./messages.ts";

export const eventMessage = (event: PluginEvent): Event =>
  toMessage(EVENT.fields, event) as unknown as Event;

/** Emits the events of an encoded `HandleEventResponse`. Gives the handler's error, if that fails. */
export function emitReturned(response: Buffer, supervisor: Supervisor): string | undefined {
  if (response.length === 0) return undefined;
  let subject = "its answer cannot be parsed";
  try {
    if (hasTooMany(response)) return `it returned over ${MAX_EFFECTS_PER_HANDLER} events`;
    HandleEventResponse.decode(response).emitEvents.forEach(({ stream, type, payload }, index) => {
      subject = `returned event ${index + 1}`;
      supervisor.call("emit", { stream, type, payload: payload || undefined });
    });
    return undefined;
  } catch (error) {
    return `${subject}: ${messageOf(error)}`;
  }
}

/** Counts without decoding, since decoding a million empty events would hold up the game. */
function hasTooMany(response: Buffer): boolean {
  const reader = new BinaryReader(response);
  for (let count = 0; reader.pos < reader.len; count++) {
    if (count === MAX_EFFECTS_PER_HANDLER) return true;
    const [field, wireType] = reader.tag();
    reader.skip(wireType, field);
  }
  return false;
}
