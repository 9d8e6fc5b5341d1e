import type { ChildProcess } from "node:child_process";
import { EventEmitter } from "node:events";
import type { Port } from "../../platform/listening-sockets.ts";
import type { Logger } from "../../platform/log.ts";
import type { Report } from "../support/lifecycle.ts";
import { DRAIN, HANDOVER, type Handover } from "./handover.ts";
import { FIRST_INHERITED_FD, type Launch, type SocketHandle, Supervised } from "./supervised.ts";

/** How long a replacement has to start. */
export const REPLACE_TIMEOUT_MS = 30_000;

export interface GatewayStatus {
  readonly pid: number | undefined;
  readonly version: string | undefined;
}

export interface DrainingStatus extends GatewayStatus {
  readonly sinceMs: number;
  /** Absent until it has said. */
  readonly connections: number | undefined;
}

export interface GatewaysStatus {
  readonly gateway: GatewayStatus;
  /** Oldest first. */
  readonly draining: readonly DrainingStatus[];
}

/**
 * The Gateway that has the ports, and those that it replaced, which drain. This process keeps a
 * copy of each listening socket and never accepts on it, so that it can give them to the next
 * Gateway whether the last one is well, frozen or dead.
 */
export class Gateways extends EventEmitter<{ gameStopped: [] }> {
  /** Added to the environment of each start. */
  readonly env: NodeJS.ProcessEnv;
  ownCore: string | undefined;
  readonly #log: Logger;
  #current: Supervised;
  #candidate: Supervised | undefined;
  /** Oldest first, each with the time when it was replaced. */
  readonly #draining = new Map<Supervised, number>();
  readonly #ports: { readonly port: Port; readonly handle: SocketHandle }[] = [];
  #isStopping = false;

  constructor(env: NodeJS.ProcessEnv, log: Logger) {
    super();
    this.env = env;
    this.#log = log;
    this.#current = this.#newGateway();
  }

  get child(): ChildProcess | undefined {
    return this.#current.child;
  }

  get status(): GatewaysStatus {
    const describe = ({ pid, reported }: Supervised) => ({ pid, version: reported.version });
    return {
      gateway: describe(this.#current),
      draining: Array.from(this.#draining, ([gateway, sinceMs]) => ({
        ...describe(gateway),
        sinceMs,
        connections: gateway.reported.connections,
      })),
    };
  }

  start(): Promise<Report> {
    return this.#current.start();
  }

  /** Starts a Gateway on the code and settings on disk. Unless it takes over, nothing changes. */
  async replace(): Promise<Report> {
    if (this.#isStopping) return { failure: "The game is stopping." };
    if (this.#candidate) return { failure: "Another restart of the Gateway is under way." };
    const candidate = this.#newGateway();
    this.#candidate = candidate;
    this.#log.info("Starting a new Gateway.");
    const outcome = await candidate.start(REPLACE_TIMEOUT_MS);
    if (candidate === this.#current) await this.#endSurplus(candidate.reported.maxDraining ?? 1);
    this.#candidate = undefined;
    if (outcome.failure) this.#log.error(`The new Gateway did not start. ${outcome.failure}`);
    return outcome;
  }

  async stop(): Promise<void> {
    this.#isStopping = true;
    this.#closePorts();
    // SIGTERM would have one that is draining tell its players to reconnect.
    const draining = [...this.#draining.keys()].map((gateway) => gateway.stop("disconnect"));
    await Promise.all([...draining, this.#candidate?.stop(), this.#current.stop()]);
  }

  #newGateway(): Supervised {
    const gateway: Supervised = new Supervised("gateway", this.env, this.#log, () =>
      this.#launch(gateway !== this.#current),
    );
    gateway.on("gameStopped", () => this.emit("gameStopped"));
    gateway.on("report", ({ isTakingOver, addresses, port }, handle) => {
      if (this.#isStopping) return handle?.close();
      const isNew = gateway === this.#candidate && gateway !== this.#current;
      // The first release's Gateway says nothing until it is serving.
      if (isNew && (isTakingOver || addresses)) this.#promote(gateway);
      if (gateway !== this.#current) return handle?.close();
      if (isTakingOver) this.#closePorts();
      if (port && handle) this.#ports.push({ port, handle });
    });
    // A refusal is kinder than a wait for a Gateway that cannot start.
    gateway.on("died", (hasServed) => hasServed || this.#closePorts());
    gateway.on("ended", (how) => {
      if (!this.#draining.delete(gateway) || this.#isStopping) return;
      this.#log.info(`A Gateway that was draining has ended (${how}).`);
    });
    return gateway;
  }

  #launch(isReplacement: boolean): Launch {
    const ports = this.#ports.map(({ port }, index) => ({
      ...port,
      fd: FIRST_INHERITED_FD + index,
    }));
    const handover: Handover = { ports, isReplacement, ownCore: this.ownCore };
    return {
      env: { [HANDOVER]: JSON.stringify(handover) },
      fds: this.#ports.map(({ handle }) => handle.fd),
    };
  }

  #promote(gateway: Supervised): void {
    const old = this.#current;
    this.#current = gateway;
    this.#closePorts();
    old.release();
    if (old.pid !== undefined) this.#draining.set(old, Date.now());
    old.child?.send(DRAIN, () => {});
  }

  async #endSurplus(maxDraining: number): Promise<void> {
    const surplus = [...this.#draining.keys()].slice(0, -maxDraining);
    for (const gateway of surplus) {
      this.#log.warn({ pid: gateway.pid }, "Too many Gateways are draining. Ending the oldest.");
    }
    await Promise.all(surplus.map((gateway) => gateway.stop()));
    for (const gateway of surplus) this.#draining.delete(gateway);
  }

  #closePorts(): void {
    for (const { handle } of this.#ports.splice(0)) handle.close();
  }
}
