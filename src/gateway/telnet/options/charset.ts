import type { Charset } from "../../../protocol/preferences.ts";
import { subnegotiation } from "../codes.ts";
import type { Client, TelnetOption } from "./option.ts";

const CODE = 42;
const REQUEST = "\x01";
const ACCEPTED = "\x02";
const REJECTED = "\x03";

/** The best first. */
const NAMES: readonly [Charset, RegExp][] = [
  ["utf-8", /^utf-?8$/i],
  ["latin-1", /^(iso[-_ ]?8859-1|latin-?1)$/i],
  ["ascii", /^(us-)?ascii$/i],
];

/** CHARSET (RFC 2066). */
export const charset: TelnetOption = {
  code: CODE,
  side: "server",
  onEnable: ({ wire }) => wire.write(subnegotiation(CODE, `${REQUEST};UTF-8;ISO-8859-1`)),
  onMessage(client, payload) {
    const kind = payload.toString("latin1", 0, 1);
    const body = payload.toString("latin1", 1);
    if (kind === ACCEPTED) client.learn({ charset: choose([body])?.charset ?? "neither" });
    else if (kind === REJECTED) client.learn({ charset: "neither" });
    else if (kind === REQUEST) answerRequest(client, body);
  },
};

/** The list's first character is its separator. */
function answerRequest(client: Client, list: string): void {
  const chosen = choose(list.split(list.charAt(0)));
  client.wire.write(subnegotiation(CODE, chosen ? ACCEPTED + chosen.name : REJECTED));
  if (chosen) client.learn({ charset: chosen.charset });
}

function choose(offered: string[]): { charset: Charset; name: string } | undefined {
  for (const [charset, pattern] of NAMES) {
    const name = offered.find((name) => pattern.test(name));
    if (name) return { charset, name };
  }
  return undefined;
}
