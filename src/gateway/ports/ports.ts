import { BlockList, createServer, isIP, type Socket } from "node:net";
import { resolve } from "node:path";
import { createServer as createTlsServer, type Server as TlsServer } from "node:tls";
import {
  type Address,
  formatAddress,
  type Listen,
  listen,
  plainIp,
} from "../../platform/address.ts";
import { ExplainedError, messageOf } from "../../platform/errors.ts";
import type { Logger } from "../../platform/log.ts";
import type { GatewaySettings } from "../../platform/settings/index.ts";
import { readCertificate, watchCertificate } from "./certificate.ts";
import { Handshakes } from "./handshakes.ts";
import { readProxyHeader } from "./proxy-header.ts";

/** Finds a peer that has vanished, with nothing that a client could print. */
const TCP_KEEP_ALIVE_MS = 60_000;

export interface PortSpec {
  /** For the listener's URL, such as `https`. */
  readonly scheme: string;
  readonly address: Address;
  /** The flag that sets `address`, for error messages. */
  readonly flag: string;
  readonly tls: boolean;
  /**
   * Whether a trusted proxy starts with a PROXY header. `optional` waits for the first bytes, so it
   * suits only a protocol in which the client speaks first, such as HTTP.
   */
  readonly proxyHeader: "required" | "optional" | "never";
}

/** An open port. */
export interface Listener {
  /** Its scheme and bound address, such as `telnet://localhost:4201`. */
  readonly url: string;
  /** Stops taking new connections. */
  close(): void;
}

/** Gets a socket that is ready to read, allows half-closing and ignores errors, and whose it is. */
export type Accept = (socket: Socket, address: string) => void;

/** Opens the ports that players reach, and deals with all that comes before their own protocol. */
export class Ports {
  readonly #configFolder: string;
  readonly #settings: GatewaySettings;
  readonly #log: Logger;
  readonly #proxies = new BlockList();
  readonly #listen: Listen;
  #openSockets = 0;

  constructor(configFolder: string, settings: GatewaySettings, log: Logger, listenOn = listen) {
    this.#listen = listenOn;
    this.#configFolder = configFolder;
    this.#settings = settings;
    this.#log = log;
    for (const network of settings.trusted_proxies) {
      const [address = "", prefix] = network.split("/");
      if (prefix) this.#proxies.addSubnet(address, Number(prefix), familyOf(address));
      else this.#proxies.addAddress(address, familyOf(address));
    }
  }

  /** Includes those that have no player yet, and those that are taking their last output. */
  get openSockets(): number {
    return this.#openSockets;
  }

  /** Counts a socket until it closes. Those that a port accepts are counted already. */
  count(socket: Socket): void {
    this.#openSockets++;
    socket.once("close", () => this.#openSockets--);
  }

  /** False for text that is not an IP address. */
  isTrustedProxy(address: string): boolean {
    return this.#settings.trusted_proxies.length > 0 && isIP(address) !== 0
      ? this.#proxies.check(address, familyOf(address))
      : false;
  }

  /** Throws an `ExplainedError` if the port or the certificate cannot be had. */
  async open(spec: PortSpec, accept: Accept): Promise<Listener> {
    const handshakes = new Handshakes();
    const handOver: Accept = (socket, address) => {
      socket.allowHalfOpen = true;
      accept(socket, address);
      socket.resume();
    };
    const finish = (socket: Socket): void => {
      const handshake = handshakes.finish(socket);
      if (handshake) handOver(socket, handshake.address);
      else socket.destroy();
    };
    const tls = spec.tls ? this.#tlsServer(spec.flag) : undefined;
    tls?.on("secureConnection", (socket) => finish(socket.on("error", ignore)));
    const proceed = tls ? (socket: Socket): void => void tls.emit("connection", socket) : finish;

    const { rate_limits, connections_per_address } = this.#settings;
    const options = { noDelay: true, keepAlive: true, keepAliveInitialDelay: TCP_KEEP_ALIVE_MS };
    const server = createServer(options, (socket) => {
      this.count(socket);
      const peer = plainIp(socket.on("error", ignore).remoteAddress ?? "");
      const isProxy = this.isTrustedProxy(peer);
      if (peer === "") {
        socket.destroy();
      } else if (isProxy && spec.proxyHeader !== "never") {
        void this.#meetProxy(socket, peer, spec, handshakes, proceed);
      } else if (tls) {
        handshakes.begin(
          socket,
          peer,
          rate_limits && !isProxy ? connections_per_address : Infinity,
        );
        proceed(socket);
      } else {
        handOver(socket, peer);
      }
    });
    const bound = await this.#listen(server, spec.address, spec.flag);
    const url = `${spec.scheme}://${formatAddress(bound)}`;
    server.on("error", (error) => {
      if (server.listening) this.#log.warn(`${url} lost a connection: ${messageOf(error)}`);
    });
    return {
      url,
      close() {
        server.close();
        tls?.close();
        handshakes.abandonAll();
      },
    };
  }

  async #meetProxy(
    socket: Socket,
    peer: string,
    { proxyHeader, tls }: PortSpec,
    handshakes: Handshakes,
    proceed: (socket: Socket) => void,
  ): Promise<void> {
    const refuse = (problem: string): void => {
      const message = `Refused a connection from the trusted proxy ${peer}: ${problem}.`;
      this.#log.warn(message);
      if (!tls) socket.write(`${message}\r\n`);
      socket.destroy();
    };
    let isOwed = proxyHeader === "required";
    const handshake = handshakes.begin(socket, peer, Infinity, () => isOwed && refuse(NO_HEADER));
    const header = await readProxyHeader(socket);
    if (header === "malformed") return refuse("its PROXY header is malformed");
    if (isOwed && header.length === 0) return refuse(NO_HEADER);
    isOwed = false;
    handshake.address = plainIp(header.address ?? peer);
    proceed(socket);
  }

  /** It never listens: it is given sockets. Closing it stops the watch for renewals. */
  #tlsServer(flag: string): TlsServer {
    const { tls_cert, tls_key } = this.#settings;
    if (!tls_cert || !tls_key) {
      throw new ExplainedError(`${flag} needs a certificate`, "Set both tls_cert and tls_key.");
    }
    const files = {
      cert: resolve(this.#configFolder, tls_cert),
      key: resolve(this.#configFolder, tls_key),
    };
    const server = createTlsServer(readCertificate(files));
    const stop = watchCertificate(files, this.#log, (renewed) => server.setSecureContext(renewed));
    return server.on("close", stop).on("tlsClientError", (_error, socket) => socket.destroy());
  }
}

const NO_HEADER =
  "it sent no PROXY header. If it is a proxy for the web only, turn off telnet_proxy_protocol";

function familyOf(address: string): "ipv4" | "ipv6" {
  return isIP(address) === 6 ? "ipv6" : "ipv4";
}

function ignore(): void {}
