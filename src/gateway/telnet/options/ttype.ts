import { subnegotiation } from "../codes.ts";
import { mttsOf } from "../profile.ts";
import type { TelnetOption } from "./option.ts";

const CODE = 24;
const IS = 0;
const SEND = subnegotiation(CODE, "\x01");
const MAX_NAME_BYTES = 40;
/** The client, its terminal, and `MTTS n`. */
const MAX_ANSWERS = 3;

/** TTYPE (RFC 1091) with MTTS. Each SEND gets the next name in the client's list. */
export const ttype: TelnetOption = {
  code: CODE,
  side: "client",
  onEnable(client) {
    client.learn({ terminalTypes: [] });
    client.wire.write(SEND);
  },
  onMessage(client, payload) {
    const known = client.claims.terminalTypes ?? [];
    if (payload[0] !== IS || isComplete(known)) return;
    const name = payload.toString("latin1", 1, 1 + MAX_NAME_BYTES).toUpperCase();
    const terminalTypes = [...known, name];
    client.learn({ terminalTypes });
    if (!isComplete(terminalTypes)) client.wire.write(SEND);
  },
};

function isComplete(names: readonly string[]): boolean {
  const hasRepeat = new Set(names).size < names.length;
  // A plain terminal becomes the type that it last named, and Windows telnet's best is its first.
  const isAtItsBest = names[0] === "ANSI";
  return names.length >= MAX_ANSWERS || hasRepeat || isAtItsBest || mttsOf(names) !== undefined;
}
