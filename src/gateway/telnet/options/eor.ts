import { command, END_OF_RECORD } from "../codes.ts";
import type { TelnetOption } from "./option.ts";

/** EOR (RFC 885). It tells a client that text with no line ending is a whole prompt. */
export const eor: TelnetOption = { code: 25, side: "server" };

export const PROMPT_MARK = command(END_OF_RECORD);
