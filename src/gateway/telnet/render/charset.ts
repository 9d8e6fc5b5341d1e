import type { Charset } from "../../../protocol/preferences.ts";
import { type Bytes, escapeIac, utf8 } from "../codes.ts";

/** Gives telnet's bytes for text that the character set can show. */
export function encodeText(text: string, charset: Charset): Bytes {
  const lines = text.replaceAll("\n", "\r\n");
  return charset === "utf-8" ? utf8(lines) : escapeIac(lines);
}
