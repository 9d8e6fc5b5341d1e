import { type AddressInfo, isIPv6, type Server } from "node:net";
import { ExplainedError, messageOf } from "./errors.ts";

export interface Address {
  readonly host: string;
  readonly port: number;
}

/** Reads `host:port` or `[ipv6]:port`. */
export function parseAddress(text: string): Address | undefined {
  const [, bracketed, bare, port] = /^(?:\[([\da-f:.]+)\]|([\w.-]+)):(\d{1,5})$/i.exec(text) ?? [];
  const host = bracketed ?? bare;
  return host && Number(port) <= 65535 ? { host, port: Number(port) } : undefined;
}

export function formatAddress({ host, port }: Address): string {
  return isIPv6(host) ? `[${host}]:${port}` : `${host}:${port}`;
}

/** Writes an IPv4 peer of a dual-stack socket as plain IPv4. */
export function plainIp(ip: string): string {
  return ip.replace(/^::ffff:(?=\d+\.)/i, "");
}

/** What per-address limits count by: an IPv4 address, or the /64 that one IPv6 subscriber holds. */
export function subscriberOf(ip: string): string {
  const plain = plainIp(ip);
  if (!isIPv6(plain)) return plain;
  const [head = [], tail = []] = plain.split("::").map((half) => half.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  const network = groups.slice(0, 4).map((group) => Number.parseInt(group, 16).toString(16));
  return `${network.join(":")}::/64`;
}

/** How many connections may wait to be accepted. */
export const BACKLOG = 4096;

export type Listen = typeof listen;

/** Listens, and gives the bound address. `flag` is what the admin would change to avoid a clash. */
export function listen(server: Server, address: Address, flag: string): Promise<Address> {
  return new Promise((resolve, reject) => {
    const refuse = (error: Error): void => {
      server.off("listening", succeed);
      reject(explainListenError(error, address, flag));
    };
    const succeed = (): void => {
      server.off("error", refuse);
      resolve({ host: address.host, port: (server.address() as AddressInfo).port });
    };
    server.once("error", refuse).listen({ ...address, backlog: BACKLOG }, succeed);
  });
}

export function explainListenError(error: unknown, address: Address, flag: string): ExplainedError {
  const message = messageOf(error);
  const explain = (reason: string, fix: string): ExplainedError =>
    new ExplainedError(`Cannot listen on ${formatAddress(address)}: ${reason}`, fix, error);
  if (message.includes("EADDRINUSE")) {
    return explain(
      "the port is in use",
      `Stop the program that has it, or choose another with ${flag}.`,
    );
  }
  if (message.includes("EACCES")) {
    return explain("permission denied", `Choose a port above 1023 with ${flag}.`);
  }
  return explain(message, `Give ${flag} an address of this machine.`);
}
