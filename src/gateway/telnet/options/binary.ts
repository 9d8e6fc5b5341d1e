import type { TelnetOption } from "./option.ts";

/** BINARY (RFC 856), from the client. Without it `telnet` takes bytes of UTF-8 for its control keys. */
export const binary: TelnetOption = { code: 0, side: "client" };
