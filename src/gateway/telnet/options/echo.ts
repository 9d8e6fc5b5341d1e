import type { TelnetOption } from "./option.ts";

/**
 * ECHO (RFC 857). The server takes over echoing and then echoes nothing, which hides a password.
 * SGA is never agreed to, because the two together put a client in character mode.
 */
export const echo: TelnetOption = { code: 1, side: "server", onlyWhenWeAsk: true };
