import { messageOf } from "../platform/errors.ts";
import type { LuaValue } from "./convert.ts";

/** Compact, with non-ASCII text unescaped. Throws for a function, an infinity or NaN. */
export function encodeJson(value: LuaValue): string {
  checkEncodable(value);
  return JSON.stringify(value ?? null);
}

export function decodeJson(text: string): LuaValue {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`invalid JSON: ${messageOf(error)}`, { cause: error });
  }
}

function checkEncodable(value: LuaValue): void {
  if (typeof value === "function") throw new Error("JSON cannot hold a function");
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw new Error(`JSON cannot hold ${Number.isNaN(value) ? "nan" : "an infinite number"}`);
  }
  if (typeof value === "object" && value !== null) Object.values(value).forEach(checkEncodable);
}
