import { EventEmitter, once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { type ClientDuplexStream, Metadata, type ServiceError, status } from "@grpc/grpc-js";
import { formatAddress } from "../../platform/address.ts";
import { hasCertificate, loadIdentity } from "../../platform/certificates/identity.ts";
import { coreChannel } from "../../platform/core-channel.ts";
import { messageOf } from "../../platform/errors.ts";
import type { Logger } from "../../platform/log.ts";
import type { GatewaySettings } from "../../platform/settings/index.ts";
import { CoreClient } from "../../protocol/gen/holomush/core/v1/core.js";
import {
  type CoreBatch,
  type GatewayBatch,
  GatewayClient,
} from "../../protocol/gen/holomush/gateway/v1/gateway.js";

/** A restarting Core is tried often, and one that stays away less so. */
const QUICK_RETRY_MS = 40;
const QUICK_RETRIES = 100;
const SLOW_RETRY_MS = 500;
const CONNECT_TIMEOUT_MS = 5000;
const CLOSE_TIMEOUT_MS = 1000;
/** Long enough for a login to wait behind ten thousand others. */
const CALL_TIMEOUT_MS = 10 * 60_000;
/** Failures that say nothing about the request itself. */
const WORTH_RETRYING: readonly status[] = [status.UNAVAILABLE, status.CANCELLED];

export interface Clients {
  readonly core: CoreClient;
  readonly gateway: GatewayClient;
}

export type Call<T> = (
  clients: Clients,
  metadata: Metadata,
  options: { deadline: number },
  callback: (error: ServiceError | null, response: T) => void,
) => { cancel(): void };

interface Signals {
  /** The first batch follows at once. */
  up: [];
  batch: [batch: CoreBatch];
  down: [];
}

/** Keeps a stream to the Core open, dialling again for as long as the Gateway runs. */
export class CoreConnection extends EventEmitter<Signals> {
  readonly #certs: string;
  readonly #settings: GatewaySettings;
  readonly #log: Logger;
  #current: (Clients & { stream: ClientDuplexStream<GatewayBatch, CoreBatch> }) | undefined;
  #isUp = false;
  #failures = 0;
  #lastComplaint = "";
  #timer: NodeJS.Timeout | undefined;
  /** Calls that wait for the Core. There is at most one or two for each connection. */
  readonly #waiting = new Set<() => void>();

  /** Throws if the certificates are there and unusable. Missing ones are waited for. */
  constructor(certs: string, settings: GatewaySettings, log: Logger) {
    super();
    this.#certs = certs;
    this.#settings = settings;
    this.#log = log;
    if (hasCertificate(certs, "gateway")) loadIdentity(certs, "gateway");
    this.#dial();
  }

  get isUp(): boolean {
    return this.#isUp;
  }

  send(batch: GatewayBatch): void {
    if (this.#isUp) this.#current?.stream.write(batch);
  }

  /** Makes a call that is safe to repeat, again after each outage, until it is answered or aborted. */
  async call<T>(call: Call<T>, signal: AbortSignal): Promise<T> {
    for (;;) {
      const clients = await this.#clients(signal);
      try {
        return await new Promise<T>((resolve, reject) => {
          const options = { deadline: Date.now() + CALL_TIMEOUT_MS };
          call(clients, new Metadata(), options, (error, response) =>
            error ? reject(error) : resolve(response),
          );
        });
      } catch (error) {
        // The stream may hear of an outage a moment after the call does.
        await sleep(QUICK_RETRY_MS);
        const sameCore = clients === this.#current;
        if (sameCore && !WORTH_RETRYING.includes((error as ServiceError).code)) throw error;
      }
    }
  }

  /** Gives the Core a moment to take what has been sent. */
  async close(): Promise<void> {
    const stream = this.#isUp ? this.#current?.stream : undefined;
    this.#current = undefined;
    if (stream)
      await once(stream.end(), "end", { signal: AbortSignal.timeout(CLOSE_TIMEOUT_MS) }).catch(
        () => {},
      );
    this.#hangUp();
  }

  async #clients(signal: AbortSignal): Promise<Clients> {
    for (;;) {
      signal.throwIfAborted();
      if (this.#isUp && this.#current) return this.#current;
      await new Promise<void>((resolve) => {
        const wake = (): void => {
          this.#waiting.delete(wake);
          signal.removeEventListener("abort", wake);
          resolve();
        };
        this.#waiting.add(wake);
        signal.addEventListener("abort", wake);
      });
    }
  }

  /** Each attempt has a channel of its own, so it reads renewed certificates and has no back-off. */
  #dial(): void {
    try {
      const current = this.#open();
      const fail = (reason: unknown): void => {
        if (this.#current === current) this.#retry(reason);
      };
      this.#current = current;
      this.#timer = setTimeout(fail, CONNECT_TIMEOUT_MS, "it does not answer");
      current.stream.on("error", fail).on("end", () => fail("it closed the link"));
      current.stream.on("data", (batch: CoreBatch) => {
        if (this.#current !== current) return;
        if (!this.#isUp) this.#comeUp();
        this.emit("batch", batch);
      });
    } catch (error) {
      this.#retry(error);
    }
  }

  #open(): Clients & { stream: ClientDuplexStream<GatewayBatch, CoreBatch> } {
    if (!hasCertificate(this.#certs, "gateway")) {
      throw new Error(
        `there are no certificates in ${this.#certs} yet; the Core's first start makes them`,
      );
    }
    const identity = loadIdentity(this.#certs, "gateway");
    const address = formatAddress(this.#settings.core_addr);
    const [credentials, options] = coreChannel(identity, this.#settings.game_id ?? identity.gameId);
    const gateway = new GatewayClient(address, credentials, options);
    const core = new CoreClient(address, credentials, { channelOverride: gateway.getChannel() });
    return { core, gateway, stream: gateway.link() };
  }

  #comeUp(): void {
    clearTimeout(this.#timer);
    this.#isUp = true;
    this.#failures = 0;
    this.#lastComplaint = "";
    this.#log.info("Connected to the Core.");
    this.emit("up");
    for (const wake of this.#waiting) wake();
  }

  #retry(reason: unknown): void {
    const wasUp = this.#isUp;
    this.#hangUp();
    this.#complain(reason);
    this.#timer = setTimeout(
      () => this.#dial(),
      this.#failures++ < QUICK_RETRIES ? QUICK_RETRY_MS : SLOW_RETRY_MS,
    );
    if (wasUp) this.emit("down");
  }

  #hangUp(): void {
    const current = this.#current;
    clearTimeout(this.#timer);
    this.#isUp = false;
    this.#current = undefined;
    current?.stream.cancel();
    current?.gateway.close();
  }

  /** Says each reason once. */
  #complain(reason: unknown): void {
    const cause = messageOf(reason).replace(
      /^.*Last error: (?:Error: )?|\.? Resolution note:.*$| \(\d{4}-.*$/gs,
      "",
    );
    if (cause === this.#lastComplaint) return;
    this.#lastComplaint = cause;
    const core = `the Core at ${formatAddress(this.#settings.core_addr)}`;
    if (/game_id|certificate\b/.test(cause)) {
      this.#log.error(
        `Refusing ${core}: ${cause}. Check --core-addr, game_id in gateway.yaml, and that the certificates are this game's.`,
      );
    } else {
      this.#log.warn(`Waiting for ${core}: ${cause}`);
    }
  }
}
