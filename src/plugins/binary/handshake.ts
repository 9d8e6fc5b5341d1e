import { X509Certificate } from "node:crypto";
import { BlockList, isIP, type NetConnectOpts } from "node:net";
import { resolve } from "node:path";
import { parseAddress } from "../../platform/address.ts";
import { ExplainedError } from "../../platform/errors.ts";
import { APPLICATION_VERSION, GO_PLUGIN_VERSION } from "./protocol.ts";

const EXAMPLE = "1|1|tcp|127.0.0.1:1234|grpc";

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

export interface Handshake {
  /** Where to connect, as gRPC writes it. */
  readonly target: string;
  /** The same, as Node takes it. */
  readonly address: NetConnectOpts;
  /** The path, if that is a Unix socket. */
  readonly socket?: string;
  /** As PEM. With one, both sides use mutual TLS. */
  readonly certificate: string | undefined;
}

/** Reads the first line of a plugin that runs in `folder`. */
export function parseHandshake(line: string, folder: string): Handshake {
  const fields = line.trim().split("|");
  const [core = "", version, network, address = "", protocol = "netrpc", certificate] = fields;
  if (fields.length < 4 || !/^\d+$/.test(core)) {
    throw new ExplainedError(
      `it printed "${line}" before its handshake`,
      `Send other output to stderr: the first line of stdout must be like ${EXAMPLE}.`,
    );
  }
  if (core !== GO_PLUGIN_VERSION) {
    const fix = `The handshake must start with ${GO_PLUGIN_VERSION}.`;
    throw new ExplainedError(`it speaks version ${core} of go-plugin's own protocol`, fix);
  }
  if (version !== APPLICATION_VERSION) {
    throw new ExplainedError(
      `it speaks version ${version} of the plugin protocol, and this server speaks ${APPLICATION_VERSION}`,
      `Build it with ProtocolVersion ${APPLICATION_VERSION}, or upgrade the server.`,
    );
  }
  if (protocol !== "grpc") {
    throw new ExplainedError(
      `it speaks ${protocol === "netrpc" ? "net/rpc" : `"${protocol}"`}, and this server speaks only gRPC`,
      'In Go, set GRPCServer in its ServeConfig. Otherwise, make the handshake\'s fifth field "grpc".',
    );
  }
  const pem = certificate ? readCertificate(certificate) : undefined;
  if (network === "tcp") {
    const { host, port } = loopbackAddress(address);
    const target = isIP(host) === 6 ? `ipv6:[${host}]:${port}` : `ipv4:${host}:${port}`;
    return { target, address: { host, port }, certificate: pem };
  }
  if (network !== "unix") {
    throw new ExplainedError(`its handshake names the network "${network}"`, "Use unix or tcp.");
  }
  const socket = resolve(folder, address);
  return { target: `unix:${socket}`, address: { path: socket }, socket, certificate: pem };
}

/** No name is looked up. A plugin that listens on every address is reached on loopback. */
function loopbackAddress(address: string): { host: string; port: number } {
  const { host, port } = parseAddress(address.replace(/^:/, "0.0.0.0:")) ?? {};
  if (!host || !port) {
    throw new ExplainedError(`its handshake has the address "${address}"`, `Write ${EXAMPLE}.`);
  }
  if (host === "localhost" || host === "0.0.0.0") return { host: "127.0.0.1", port };
  if (host === "::") return { host: "::1", port };
  const family = isIP(host) === 6 ? "ipv6" : "ipv4";
  if (isIP(host) && LOOPBACK.check(host, family)) return { host, port };
  throw new ExplainedError(
    `its handshake names ${address}, which is not this machine's loopback`,
    "Have it listen on 127.0.0.1, or on a Unix socket in $PLUGIN_UNIX_SOCKET_DIR.",
  );
}

function readCertificate(base64: string): string {
  try {
    return new X509Certificate(Buffer.from(base64, "base64")).toString();
  } catch (error) {
    const fix = "Send it as DER in base64, or leave the sixth field empty.";
    throw new ExplainedError("the certificate in its handshake cannot be read", fix, error);
  }
}
