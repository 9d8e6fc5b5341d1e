import { randomUUID } from "node:crypto";
import { once } from "node:events";
import type { ClientDuplexStream } from "@grpc/grpc-js";
import { type Address, formatAddress } from "../../platform/address.ts";
import { hasCertificate, loadIdentity } from "../../platform/certificates/identity.ts";
import { coreChannel, FAILOVER_KEEP_ALIVE, LINK_ID_KEY } from "../../platform/core-channel.ts";
import { messageOf } from "../../platform/errors.ts";
import type { Logger } from "../../platform/log.ts";
import type { GatewaySettings } from "../../platform/settings/index.ts";
import { DITTOS_KEY } from "../../protocol/dittos.ts";
import { CoreClient } from "../../protocol/gen/holomush/core/v1/core.js";
import {
  type CoreBatch,
  type GatewayBatch,
  GatewayClient,
} from "../../protocol/gen/holomush/gateway/v1/gateway.js";
import { callMetadata } from "./metadata.ts";

/** A restarting Core is tried often, and one that stays away less so. */
export const QUICK_RETRY_MS = 40;
const QUICK_RETRIES = 100;
const SLOW_RETRY_MS = 500;
/** A Core that was started along with this Gateway has this long before its absence is news. */
const QUIET_START_MS = 5000;
const CONNECT_TIMEOUT_MS = 5000;
const CLOSE_TIMEOUT_MS = 1000;
/**
 * A channel that has failed tries once more after its back-off, even if it has been closed. A second
 * later that would reach a restarted Core, and leave a connection open that nobody owns.
 */
const BRIEF_BACK_OFF = { "grpc.initial_reconnect_backoff_ms": 1 };

export interface Channel {
  readonly core: CoreClient;
  readonly gateway: GatewayClient;
  readonly stream: ClientDuplexStream<GatewayBatch, CoreBatch>;
  /** The calls in flight, which end when the channel does. */
  readonly calls: Set<{ cancel(): void }>;
}

export interface DiallerOptions {
  readonly certs: string;
  readonly settings: GatewaySettings;
  readonly log: Logger;
  onBatch(dialler: Dialler, batch: CoreBatch): void;
  /** An attempt has failed, or an open stream has ended. The next attempt is already planned. */
  onFailure(dialler: Dialler): void;
}

/** Keeps a stream to one address open, from `start` until `stop`. */
export class Dialler {
  readonly address: string;
  channel: Channel | undefined;
  readonly #options: DiallerOptions;
  readonly #linkId = randomUUID();
  #isStarted = false;
  #failures = 0;
  #lastComplaint = "";
  #quietUntilMs = performance.now() + QUIET_START_MS;
  #timer: NodeJS.Timeout | undefined;

  constructor(address: Address, options: DiallerOptions) {
    this.address = formatAddress(address);
    this.#options = options;
  }

  start(): void {
    if (this.#isStarted) return;
    this.#isStarted = true;
    this.#failures = 0;
    this.#dial();
  }

  stop(): void {
    this.#isStarted = false;
    this.#hangUp();
  }

  send(batch: GatewayBatch): void {
    this.channel?.stream.write(batch);
  }

  /** Ends the stream in good order, for good. */
  async finish(): Promise<void> {
    const { channel } = this;
    this.channel = undefined;
    if (!channel) return;
    const signal = AbortSignal.timeout(CLOSE_TIMEOUT_MS);
    await once(channel.stream.end(), "end", { signal }).catch(() => {});
    closeChannel(channel);
  }

  /** Hangs up, and dials again after a moment. */
  retry(reason: unknown): void {
    this.#hangUp();
    this.#complain(reason);
    const delayMs = this.#failures++ < QUICK_RETRIES ? QUICK_RETRY_MS : SLOW_RETRY_MS;
    this.#timer = setTimeout(() => this.#dial(), delayMs);
    this.#options.onFailure(this);
  }

  /** The stream is in use, so its next failure is news. */
  succeed(): void {
    clearTimeout(this.#timer);
    this.#failures = 0;
    this.#quietUntilMs = 0;
    this.#lastComplaint = "";
  }

  /** Each attempt has a channel of its own, so it reads renewed certificates. */
  #dial(): void {
    try {
      const channel = this.#open();
      const fail = (reason: unknown): void => {
        if (this.channel === channel) this.retry(reason);
      };
      this.channel = channel;
      this.#timer = setTimeout(fail, CONNECT_TIMEOUT_MS, "it does not answer");
      channel.stream.on("error", fail).on("end", () => fail("it closed the link"));
      channel.stream.on("data", (batch: CoreBatch) => {
        if (this.channel === channel) this.#options.onBatch(this, batch);
      });
    } catch (error) {
      this.retry(error);
    }
  }

  #open(): Channel {
    const { certs, settings } = this.#options;
    if (!hasCertificate(certs, "gateway")) {
      throw new Error(
        `there are no certificates in ${certs} yet; the Core's first start makes them`,
      );
    }
    const identity = loadIdentity(certs, "gateway");
    const [credentials, options] = coreChannel(identity, settings.game_id ?? identity.gameId);
    const gateway = new GatewayClient(this.address, credentials, {
      ...options,
      ...BRIEF_BACK_OFF,
      ...(settings.core_addr.length > 1 && FAILOVER_KEEP_ALIVE),
    });
    const core = new CoreClient(this.address, credentials, {
      channelOverride: gateway.getChannel(),
    });
    const metadata = callMetadata();
    metadata.set(LINK_ID_KEY, this.#linkId);
    metadata.set(DITTOS_KEY, "1");
    return { core, gateway, stream: gateway.link(metadata), calls: new Set() };
  }

  #hangUp(): void {
    const { channel } = this;
    clearTimeout(this.#timer);
    this.channel = undefined;
    if (channel) closeChannel(channel);
  }

  /** Says each reason once. */
  #complain(reason: unknown): void {
    const { log } = this.#options;
    const cause = messageOf(reason).replace(
      /^.*Last error: (?:Error: )?|\.? Resolution note:.*$| \(\d{4}-.*$/gs,
      "",
    );
    if (cause === this.#lastComplaint) return;
    const isRefusal = /game_id|certificate\b/.test(cause);
    // An expired certificate may be about to be renewed by the Core that shares its folder.
    if ((!isRefusal || /expired/.test(cause)) && performance.now() < this.#quietUntilMs) return;
    this.#lastComplaint = cause;
    const core = `the Core at ${this.address}`;
    if (/revoked|expired on/.test(cause)) {
      log.error(`Cannot connect to ${core}: ${cause.replace(/^\d+ [A-Z]+: /, "")}`);
    } else if (isRefusal) {
      log.error(
        `Refusing ${core}: ${cause}. Check --core-addr, game_id in gateway.yaml, and that the certificates are this game's.`,
      );
    } else {
      log.warn(`Waiting for ${core}: ${cause}`);
    }
  }
}

function closeChannel({ stream, calls, gateway }: Channel): void {
  for (const call of [stream, ...calls]) call.cancel();
  gateway.close();
}
