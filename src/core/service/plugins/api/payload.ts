import { messageOf } from "../../../../platform/errors.ts";
import { isTable } from "../../../../plugins/api/arguments.ts";
import { checkJson } from "../../../../plugins/json-text.ts";
import { KIB, MAX_PAYLOAD_BYTES, MAX_STATE_BYTES } from "../../../../plugins/limits.ts";
import type { Payload } from "../../../../protocol/events.ts";
import { withoutControls } from "../../../../protocol/markup.ts";

const MAX_NESTING = 32;
const MAX_VALUES = 10_000;

/** Reads a plugin's JSON object, and takes the control characters out of all its text. */
export function readPayload(json: string): Payload {
  checkSize(json);
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (error) {
    throw new Error(`the payload is not JSON (${messageOf(error)}); json.encode can write it`);
  }
  if (!isTable(value)) throw new Error("the payload must be a JSON object");
  let count = 0;
  const clean = (item: unknown, depth: number): unknown => {
    if (++count > MAX_VALUES || depth > MAX_NESTING) {
      throw new Error(`a payload has at most ${MAX_VALUES} values, nested ${MAX_NESTING} deep`);
    }
    if (typeof item === "string") return withoutControls(item);
    if (Array.isArray(item)) return item.map((inner) => clean(inner, depth + 1));
    if (!isTable(item)) return item;
    return Object.fromEntries(
      Object.entries(item).map(([key, inner]) => [withoutControls(key), clean(inner, depth + 1)]),
    );
  };
  return clean(value, 1) as Payload;
}

export function checkSize(text: string): void {
  if (Buffer.byteLength(text) <= MAX_PAYLOAD_BYTES) return;
  throw new Error(`a payload has at most ${MAX_PAYLOAD_BYTES / KIB} KiB`);
}

export const asJson = (value: unknown): string =>
  typeof value === "string" ? value : JSON.stringify(value ?? {});

export const readState = (state: unknown): string => checkJson(state, "state", MAX_STATE_BYTES);
