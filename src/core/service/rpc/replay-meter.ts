import { setTimeout as sleep } from "node:timers/promises";
import { bytesOf } from "../../store/pages.ts";
import type { LoggedEvent } from "../../store/store.ts";
import type { Payer } from "./throttle.ts";

/** Reading and rendering an event costs about as much as this many bytes of it do. */
const BYTES_PER_EVENT = 200;

/** Charges what one session is replayed, since its client may resume from the start again and again. */
export class ReplayMeter {
  readonly #payer: Payer;

  constructor(payer: Payer) {
    this.#payer = payer;
  }

  /** Gives a promise if the next page must wait. */
  wait(): Promise<void> | undefined {
    const waitMs = this.#payer.allowances.waitMs(this.#payer.accountId);
    return waitMs > 0 ? sleep(Math.ceil(waitMs), undefined, { ref: false }) : undefined;
  }

  chargeEvents(events: readonly LoggedEvent[]): void {
    this.charge(events.reduce((sum, event) => sum + BYTES_PER_EVENT + bytesOf(event), 0));
  }

  charge(replyBytes: number): void {
    this.#payer.allowances.charge(this.#payer.accountId, { eventBytes: 0, replyBytes, workMs: 0 });
  }
}
