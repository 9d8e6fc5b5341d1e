import { plainText } from "../../../protocol/markup.ts";
import type { Lobby } from "../../lobby.ts";
import { type Bytes, subnegotiation, utf8 } from "../codes.ts";
import type { TelnetOption } from "./option.ts";

const CODE = 70;
const FEATURES = ["ANSI", "UTF-8", "XTERM 256 COLORS", "XTERM TRUE COLORS", "GMCP", "MCCP"];

type Variable = [name: string, value: string | number];

/** MSSP: the game's name and size, for the crawlers of MUD listings. */
export const mssp: TelnetOption = {
  code: CODE,
  side: "server",
  onEnable({ lobby, wire }) {
    const pairs = statusOf(lobby).map(([name, value]) => `\x01${name}\x02${value}`);
    wire.write(subnegotiation(CODE, utf8(pairs.join(""))));
  },
};

/** What a crawler that speaks no telnet types at the login screen. */
export const MSSP_REQUEST = "MSSP-REQUEST";

export function plainMsspReply(lobby: Lobby): Bytes {
  const lines = statusOf(lobby).map((pair) => pair.join("\t"));
  return utf8(["", "MSSP-REPLY-START", ...lines, "MSSP-REPLY-END", ""].join("\r\n"));
}

/** Until the Core has first answered, the Gateway can only speak for itself. */
function statusOf({ link: { game }, telnetTlsPort }: Lobby): Variable[] {
  return [
    ["NAME", plainText(game?.name ?? "HoloMUSH").replace(/\s+/g, " ")],
    ["PLAYERS", game?.players ?? 0],
    ["UPTIME", Math.floor((game?.startedMs ?? performance.timeOrigin) / 1000)],
    ["CODEBASE", "HoloMUSH"],
    ["FAMILY", "TinyMUD"],
    ...FEATURES.map((feature): Variable => [feature, 1]),
    // Mudlet offers to move to the port in `TLS`. `SSL` is the older name, which crawlers read.
    ...(telnetTlsPort ? ["TLS", "SSL"].map((name): Variable => [name, telnetTlsPort]) : []),
  ];
}
