import { bytesOfBlocks } from "../../../protocol/blocks.ts";
import type { ViewValue } from "../../engine/events/reader.ts";
import type { SessionReply } from "../../engine/journal.ts";
import type { Outlet } from "../../game/sessions/feed.ts";
import type { LoggedEvent } from "../../store/store.ts";
import type { Outbox } from "./outbox.ts";
import type { ReplayMeter } from "./replay-meter.ts";

export interface LinkOutletOptions {
  readonly outbox: Outbox;
  readonly handle: number;
  /** The Gateway answers when it is asked whether the client has room. */
  readonly isPaced: boolean;
  /** Set if the Gateway has rate limits. */
  readonly meter: ReplayMeter | undefined;
  /** Resolves once `Attached` has been sent. */
  readonly announced: Promise<void>;
  /** Gives the events in a form that this Gateway can show. */
  withFallback(events: readonly LoggedEvent[]): readonly LoggedEvent[];
  /** The link has no room for more live output. */
  onFull(): void;
  onFinal(): void;
  onDamage(): void;
  onFailure(error: unknown): void;
}

/** One session's share of a link, which goes at the pace of both the link and the client. */
export class LinkOutlet implements Outlet {
  readonly #outbox: Outbox;
  readonly #handle: number;
  readonly #options: LinkOutletOptions;
  /** One for each question that the Gateway has yet to answer: the feed's and the throttle's. */
  readonly #asking: (() => void)[] = [];
  #hasStarted = false;
  #isReplaying = false;
  #closed = false;

  constructor(options: LinkOutletOptions) {
    this.#outbox = options.outbox;
    this.#handle = options.handle;
    this.#options = options;
  }

  events(events: readonly LoggedEvent[]): void {
    if (this.#isReplaying) this.#options.meter?.chargeEvents(events);
    this.#outbox.events(this.#handle, this.#options.withFallback(events));
    if (this.#outbox.isFull) this.#options.onFull();
  }

  reply(reply: SessionReply): void {
    if (this.#isReplaying) this.#options.meter?.charge(bytesOfBlocks(reply.blocks));
    this.#outbox.reply(this.#handle, reply);
    if (reply.final) this.#options.onFinal();
    else if (this.#outbox.isFull) this.#options.onFull();
  }

  view(view: ViewValue): void {
    this.#outbox.view(this.#handle, view);
  }

  async drained(): Promise<void> {
    await this.#options.announced;
    if (this.#hasStarted && this.#options.isPaced && !this.#closed) {
      this.#outbox.waiting(this.#handle);
      await new Promise<void>((resolve) => this.#asking.push(resolve));
    }
    this.#hasStarted = true;
    await this.#outbox.drained();
  }

  async inTurn<T>(read: () => Promise<T>): Promise<T> {
    const { meter } = this.#options;
    for (let held = meter?.wait(); held && !this.#closed; held = meter?.wait()) await held;
    this.#isReplaying = true;
    try {
      return await this.#outbox.inTurn(read);
    } finally {
      this.#isReplaying = false;
    }
  }

  skipsDamage(): void {
    this.#options.onDamage();
  }

  fail(error: unknown): void {
    this.#options.onFailure(error);
  }

  /** The client has taken what was sent before the oldest question. */
  onReady(): void {
    this.#asking.shift()?.();
  }

  close(): void {
    this.#closed = true;
    for (const resolve of this.#asking.splice(0)) resolve();
  }
}
