import type { Socket } from "node:net";
import { subscriberOf } from "../../platform/address.ts";

const TIMEOUT_MS = 10_000;
const MAX_PENDING = 1024;

export interface Handshake {
  /** The player's address, as far as it is known. */
  address: string;
}

interface Pending extends Handshake {
  readonly socket: Socket;
  readonly subscriber: string;
  readonly timer: NodeJS.Timeout;
}

/** One port's connections that still owe a PROXY header or a TLS handshake. */
export class Handshakes {
  /** Oldest first. */
  readonly #pending = new Map<string, Pending>();

  /** When the port or the address has its most, the oldest gives way: silence cannot shut a port. */
  begin(socket: Socket, address: string, maxPerAddress: number, onTimeout?: () => void): Handshake {
    const subscriber = subscriberOf(address);
    const all = [...this.#pending];
    const own = all.filter(([, other]) => other.subscriber === subscriber);
    const [oldest] = own.length >= maxPerAddress ? own : all.length >= MAX_PENDING ? all : [];
    if (oldest) this.#remove(oldest[0])?.socket.destroy();

    const key = endpointsOf(socket);
    const timer = setTimeout(() => {
      onTimeout?.();
      socket.destroy();
    }, TIMEOUT_MS);
    const pending = { address, socket, subscriber, timer };
    this.#pending.set(key, pending);
    socket.once("close", () => {
      if (this.#pending.get(key)?.socket === socket) this.#remove(key);
    });
    return pending;
  }

  /** Takes the socket that began, or the TLS socket around it. Gives nothing if it is too late. */
  finish(socket: Socket): Handshake | undefined {
    return this.#remove(endpointsOf(socket));
  }

  abandonAll(): void {
    for (const key of this.#pending.keys()) this.#remove(key)?.socket.destroy();
  }

  #remove(key: string): Pending | undefined {
    const pending = this.#pending.get(key);
    clearTimeout(pending?.timer);
    this.#pending.delete(key);
    return pending;
  }
}

function endpointsOf(socket: Socket): string {
  return `${socket.localAddress} ${socket.remoteAddress} ${socket.remotePort}`;
}
