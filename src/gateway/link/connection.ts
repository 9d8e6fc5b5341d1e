import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { type Metadata, type ServiceError, status } from "@grpc/grpc-js";
import { hasCertificate, readIdentity } from "../../platform/certificates/identity.ts";
import type { Logger } from "../../platform/log.ts";
import { Semaphore } from "../../platform/semaphore.ts";
import type { GatewaySettings } from "../../platform/settings/index.ts";
import type { CoreBatch, GatewayBatch } from "../../protocol/gen/holomush/gateway/v1/gateway.js";
import { type Channel, Dialler, type DiallerOptions, QUICK_RETRY_MS } from "./dialler.ts";
import { callMetadata } from "./metadata.ts";
import type { Monitor } from "./monitor.ts";

/** Long enough for a login to wait behind ten thousand others. */
const CALL_TIMEOUT_MS = 10 * 60_000;
/** Of each method. A thousand logins sent together would stall the players for most of a second. */
const CALLS_AT_ONCE = 8;
const MAX_CALLS_IN_LINE = 20_000;
/** Failures that say nothing about the request itself. */
const WORTH_RETRYING: readonly status[] = [status.UNAVAILABLE, status.CANCELLED];

export type Call<T> = (
  clients: Pick<Channel, "core" | "gateway">,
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

/**
 * Keeps a stream open to the leading Core, for as long as the Gateway runs. A standby does not
 * listen, so the leader is the Core that answers. One that has paused may have been cut off from
 * the database and replaced, so meanwhile the other addresses are tried too.
 */
export class CoreConnection extends EventEmitter<Signals> {
  readonly monitor: Monitor | undefined;
  readonly log: Logger;
  readonly #diallers: readonly Dialler[];
  #leader: Dialler | undefined;
  #isPaused = false;
  /** How many times the game has paused or resumed. */
  #pauseChanges = 0;
  /** Calls that have their turn, and wait for the Core. */
  readonly #waiting = new Set<() => void>();
  readonly #semaphores = new Map<string, Semaphore>();

  /** Throws if the certificates are there and unusable. Missing or expired ones are waited for. */
  constructor(certs: string, settings: GatewaySettings, log: Logger, monitor?: Monitor) {
    super();
    this.monitor = monitor;
    this.log = log;
    if (hasCertificate(certs, "gateway")) readIdentity(certs, "gateway");
    const options: DiallerOptions = {
      certs,
      settings,
      log,
      onBatch: (dialler, batch) => this.#receive(dialler, batch),
      onFailure: (dialler) => this.#lose(dialler),
    };
    this.#diallers = settings.core_addr.map((address) => new Dialler(address, options));
    this.#search();
  }

  get isUp(): boolean {
    return this.#leader !== undefined;
  }

  send(batch: GatewayBatch): void {
    this.#leader?.send(batch);
  }

  /** Makes a call that is safe to repeat, again after each outage or pause, until it is answered or aborted. */
  async call<T>(
    method: string,
    call: Call<T>,
    signal: AbortSignal,
    traceparent?: string,
  ): Promise<T> {
    const semaphore = this.#semaphores.get(method) ?? new Semaphore(CALLS_AT_ONCE);
    this.#semaphores.set(method, semaphore);
    if (semaphore.waiting >= MAX_CALLS_IN_LINE) throw new Error("Too many are waiting to be sent.");
    return semaphore.take(() => this.#callUntilAnswered(call, signal, traceparent));
  }

  /** Gives the Core a moment to take what has been sent. */
  async close(): Promise<void> {
    const leader = this.#leader;
    this.#leader = undefined;
    for (const dialler of this.#diallers) if (dialler !== leader) dialler.stop();
    await leader?.finish();
  }

  async #callUntilAnswered<T>(
    call: Call<T>,
    signal: AbortSignal,
    traceparent?: string,
  ): Promise<T> {
    const metadata = callMetadata();
    if (traceparent) metadata.set("traceparent", traceparent);
    for (;;) {
      const channel = await this.#channel(signal);
      const pauseChanges = this.#pauseChanges;
      try {
        return await new Promise<T>((resolve, reject) => {
          const options = { deadline: Date.now() + CALL_TIMEOUT_MS };
          const pending = call(channel, metadata.clone(), options, (error, response) => {
            channel.calls.delete(pending);
            return error ? reject(error) : resolve(response);
          });
          channel.calls.add(pending);
        });
      } catch (error) {
        // The stream may hear of an outage a moment after the call does.
        await sleep(QUICK_RETRY_MS);
        const wasSteady = channel === this.#leader?.channel && pauseChanges === this.#pauseChanges;
        if (wasSteady && !WORTH_RETRYING.includes((error as ServiceError).code)) throw error;
      }
    }
  }

  async #channel(signal: AbortSignal): Promise<Channel> {
    for (;;) {
      signal.throwIfAborted();
      if (this.#leader?.channel && !this.#isPaused) return this.#leader.channel;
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

  #receive(dialler: Dialler, batch: CoreBatch): void {
    if (dialler !== this.#leader) {
      if (this.#leader && batch.game?.paused) {
        dialler.retry("it has paused");
        return;
      }
      this.#follow(dialler);
    }
    if (batch.game) this.#setPaused(batch.game.paused);
    this.emit("batch", batch);
  }

  #setPaused(isPaused: boolean): void {
    if (isPaused !== this.#isPaused) this.#pauseChanges++;
    this.#isPaused = isPaused;
    if (isPaused) {
      this.#search();
      return;
    }
    for (const other of this.#diallers) if (other !== this.#leader) other.stop();
    for (const wake of this.#waiting) wake();
  }

  #follow(dialler: Dialler): void {
    this.#leader?.retry("another Core has taken over");
    this.#leader = dialler;
    dialler.succeed();
    this.log.info({ address: dialler.address }, "Connected to the Core.");
    this.emit("up");
  }

  #lose(dialler: Dialler): void {
    if (dialler !== this.#leader) return;
    this.#leader = undefined;
    this.#search();
    this.emit("down");
  }

  #search(): void {
    for (const dialler of this.#diallers) dialler.start();
  }
}
