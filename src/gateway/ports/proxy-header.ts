// The PROXY protocol: a line (version 1) or a record (version 2) with which a proxy starts a
// connection, to say whose it is.
import { isIP, type Socket, SocketAddress } from "node:net";

export interface ProxyHeader {
  /** In bytes. 0 if the connection starts with something else. */
  readonly length: number;
  /** Left out for the proxy's own connections, such as health checks. */
  readonly address?: string | undefined;
}

const V1_START = Buffer.from("PROXY ");
const V1_MAX_BYTES = 107;
const V1_LINE = /^PROXY (?:UNKNOWN(?: .*)?|TCP([46]) (\S+) \S+ \d{1,5} \d{1,5})$/;

const V2_START = Buffer.from("\r\n\r\n\0\r\nQUIT\n");
const V2_FIXED_BYTES = 16;
const V2_MAX_BYTES = 4096;
const V2_LOCAL = 0x20;
const V2_PROXY = 0x21;
const V2_IPV4 = 1;
const V2_IPV6 = 2;

/** Takes the header off the socket, and leaves it paused. */
export function readProxyHeader(socket: Socket): Promise<ProxyHeader | "malformed"> {
  return new Promise((resolve) => {
    let bytes = Buffer.alloc(0);
    socket.on("data", function read(chunk: Buffer): void {
      bytes = Buffer.concat([bytes, chunk]);
      const header = parseProxyHeader(bytes);
      if (header === "incomplete") return;
      socket.off("data", read).pause();
      if (header !== "malformed") socket.unshift(bytes.subarray(header.length));
      resolve(header);
    });
  });
}

type Parsed = ProxyHeader | "incomplete" | "malformed";

export function parseProxyHeader(bytes: Buffer): Parsed {
  const mayStartWith = (start: Buffer): boolean =>
    bytes.subarray(0, start.length).equals(start.subarray(0, bytes.length));
  if (mayStartWith(V1_START)) return parseLine(bytes);
  return mayStartWith(V2_START) ? parseRecord(bytes) : { length: 0 };
}

function parseLine(bytes: Buffer): Parsed {
  const end = bytes.subarray(0, V1_MAX_BYTES).indexOf("\r\n");
  if (end < 0) return bytes.length < V1_MAX_BYTES ? "incomplete" : "malformed";
  const [line, version, address] = V1_LINE.exec(bytes.toString("latin1", 0, end)) ?? [];
  if (!line || (address && isIP(address) !== Number(version))) return "malformed";
  return { length: end + 2, address: address && canonicalIp(address) };
}

function parseRecord(bytes: Buffer): Parsed {
  if (bytes.length < V2_FIXED_BYTES) return "incomplete";
  const command = bytes.readUInt8(12);
  const family = bytes.readUInt8(13) >> 4;
  const length = V2_FIXED_BYTES + bytes.readUInt16BE(14);
  if ((command !== V2_LOCAL && command !== V2_PROXY) || length > V2_MAX_BYTES) return "malformed";
  if (bytes.length < length) return "incomplete";
  if (command === V2_LOCAL || (family !== V2_IPV4 && family !== V2_IPV6)) return { length };

  // Two addresses and two ports, the source first. Extensions after them are ignored.
  const size = family === V2_IPV4 ? 4 : 16;
  if (length < V2_FIXED_BYTES + 2 * size + 4) return "malformed";
  const source = bytes.subarray(V2_FIXED_BYTES, V2_FIXED_BYTES + size);
  const written =
    family === V2_IPV4 ? source.join(".") : source.toString("hex").replace(/.{4}\B/g, "$&:");
  return { length, address: canonicalIp(written) };
}

/** Spelled as a socket would spell it, so that one address has one name in limits and bans. */
function canonicalIp(address: string): string {
  return new SocketAddress({ address, family: isIP(address) === 6 ? "ipv6" : "ipv4" }).address;
}
