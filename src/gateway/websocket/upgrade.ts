// What the headers of a websocket request say about who is asking.
import type { IncomingHttpHeaders } from "node:http";
import { isIP, SocketAddress } from "node:net";
import { parseAddress, plainIp } from "../../platform/address.ts";
import { SUBPROTOCOL } from "../../protocol/websocket.ts";

export function refuseUpgrade(
  headers: IncomingHttpHeaders,
  allowedOrigins: readonly string[],
): { status: number; message: string } | undefined {
  const { origin, host } = headers;
  // Only a browser sends an origin, and only a browser can be made to connect by another site.
  if (origin !== undefined && !allowedOrigins.includes(origin) && !isOriginOf(origin, host)) {
    return {
      status: 403,
      message: "Pages from that site may not connect. The admin can list it in web_origins.",
    };
  }
  const offered = headers["sec-websocket-protocol"]?.split(",").map((name) => name.trim());
  if (offered && !offered.includes(SUBPROTOCOL)) {
    return { status: 400, message: `This server speaks only the subprotocol ${SUBPROTOCOL}.` };
  }
  return undefined;
}

function isOriginOf(origin: string, host = ""): boolean {
  const scheme = /^https?:\/\//.exec(origin)?.[0];
  return !!scheme && URL.canParse(scheme + host) && new URL(scheme + host).origin === origin;
}

/** Each proxy appends its own peer to `X-Forwarded-For`, so it is read from the end. */
export function forwardedAddress(
  headers: IncomingHttpHeaders,
  peer: string,
  isTrustedProxy: (address: string) => boolean,
): string {
  const hops = String(headers["x-forwarded-for"] ?? "").split(",");
  let address = peer;
  while (isTrustedProxy(address)) {
    const previous = parseHop(hops.pop()?.trim() ?? "");
    if (!previous) break;
    address = previous;
  }
  return address;
}

/** Some proxies add a port. The result is spelled as a socket would spell it. */
function parseHop(hop: string): string | undefined {
  const address = parseAddress(hop)?.host ?? hop;
  const version = isIP(address);
  if (version === 0 || address.includes("%")) return undefined;
  return plainIp(new SocketAddress({ address, family: version === 6 ? "ipv6" : "ipv4" }).address);
}
