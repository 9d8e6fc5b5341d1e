import { KIB } from "./limits.ts";

/** JSON that the game only passes on, as text. Left out, it is an empty object. */
export function checkJson(value: unknown, what: string, maxBytes: number): string {
  const text = typeof value === "string" ? value : JSON.stringify(value ?? {});
  if (Buffer.byteLength(text) > maxBytes) {
    throw new Error(`${what} can have at most ${maxBytes / KIB} KiB of JSON`);
  }
  try {
    JSON.parse(text || "{}");
  } catch {
    throw new Error(`${what} must be a table of fields, or JSON text`);
  }
  return text || "{}";
}
