import { lookup } from "node:dns/promises";
import { closeSync } from "node:fs";
import type { AddressInfo, Server } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { type Address, BACKLOG, formatAddress, type Listen, listen, plainIp } from "./address.ts";
import { codeOf, messageOf } from "./errors.ts";

/** How long the process before this one has to close a port that is moving to another host. */
const RELEASE_MS = 3000;
const RETRY_MS = 5;

/** A listening socket, as one process describes it to the next. */
export interface Port {
  /** What the settings asked for. The next process keeps the socket if its settings ask the same. */
  readonly key: string;
  readonly address: Address;
  /** What its host was resolved to. */
  readonly ip: string;
}

export interface InheritedPort extends Port {
  readonly fd: number;
}

interface OpenPort extends Omit<Port, "ip"> {
  readonly server: Server;
}

interface Claim extends OpenPort {
  readonly flag: string;
  readonly inherited: InheritedPort;
  /** Otherwise the inherited one is in the way, and must be closed first. */
  readonly isSameSocket: boolean;
}

/**
 * A process's listening sockets. One that it inherited is the very socket that the last process
 * listens on, so its queue of connections is never closed. It is left alone until `takeOver`, so
 * that a start that fails has taken nobody.
 */
export class ListeningSockets {
  readonly #open: OpenPort[] = [];
  readonly #unclaimed: InheritedPort[];
  readonly #claims: Claim[] = [];

  constructor(inherited: readonly InheritedPort[]) {
    this.#unclaimed = [...inherited];
  }

  get open(): { readonly port: Port; readonly server: Server }[] {
    return this.#open.map(({ key, address, server }) => ({
      port: { key, address, ip: (server.address() as AddressInfo).address },
      server,
    }));
  }

  readonly listen: Listen = async (server, wanted, flag) => {
    // Several settings may each ask for any free port.
    const key = wanted.port === 0 ? `${flag} ${wanted.host}` : formatAddress(wanted);
    let inherited = this.#claim((port) => port.key === key);
    let isSameSocket = true;
    if (!inherited) {
      try {
        const address = await listen(server, wanted, flag);
        this.#open.push({ key, address, server });
        return address;
      } catch (error) {
        if (!(error instanceof Error && codeOf(error.cause) === "EADDRINUSE")) throw error;
        // The port may be in use only by the last process, as from localhost:4201 to 0.0.0.0:4201.
        const { address: ip } = await lookup(wanted.host);
        inherited = this.#claim((old) => old.address.port === wanted.port && overlap(old.ip, ip));
        if (!inherited) throw error;
        isSameSocket = inherited.ip === ip;
      }
    }
    const address = { host: wanted.host, port: inherited.address.port };
    this.#claims.push({ key, address, server, flag, inherited, isSameSocket });
    return address;
  };

  /**
   * Starts to accept on the inherited ports, once the last process has been told to close its own.
   * A port that cannot move to its new host stays where it was. Gives a sentence for each of those.
   */
  async takeOver(): Promise<string[]> {
    for (const { fd } of this.#unclaimed.splice(0)) closeSync(fd);
    const problems = await Promise.all(this.#claims.splice(0).map((claim) => this.#adopt(claim)));
    return problems.filter((problem) => problem !== undefined);
  }

  /** Connections that were accepted stay open. */
  close(): void {
    for (const { server } of this.#open.splice(0)) server.close();
  }

  #claim(isWanted: (port: InheritedPort) => boolean): InheritedPort | undefined {
    const index = this.#unclaimed.findIndex(isWanted);
    return index < 0 ? undefined : this.#unclaimed.splice(index, 1)[0];
  }

  async #adopt(claim: Claim): Promise<string | undefined> {
    const { server, address, flag, inherited } = claim;
    if (claim.isSameSocket) {
      server.listen({ fd: inherited.fd }, BACKLOG);
      this.#open.push(claim);
      return undefined;
    }
    closeSync(inherited.fd);
    try {
      await listenOnceFree(server, address, flag);
      this.#open.push(claim);
      return undefined;
    } catch (error) {
      await listen(server, inherited.address, flag);
      this.#open.push({ key: inherited.key, address: inherited.address, server });
      return `It still listens on ${formatAddress(inherited.address)}. ${messageOf(error)}`;
    }
  }
}

/** Whether two sockets with these addresses cannot share a port. */
function overlap(...ips: [string, string]): boolean {
  return ips.some((ip) => ip === "0.0.0.0" || ip === "::") || plainIp(ips[0]) === plainIp(ips[1]);
}

async function listenOnceFree(server: Server, address: Address, flag: string): Promise<Address> {
  for (const endMs = performance.now() + RELEASE_MS; ; await sleep(RETRY_MS)) {
    try {
      return await listen(server, address, flag);
    } catch (error) {
      if (performance.now() > endMs) throw error;
    }
  }
}
