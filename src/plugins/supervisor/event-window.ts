import { messageOf } from "../../platform/errors.ts";
import type { HeardEvent, Host } from "../host.ts";
import { MIB } from "../limits.ts";
import type { PluginLog } from "./plugin-log.ts";

const MAX_HELD = 8192;
const MAX_HELD_LENGTH = 8 * MIB;
const PAGE = 1024;
/** A plugin further behind than this skips ahead. */
export const MAX_LAG = 100_000;

/** A plugin's queue: a bounded window on the log. Once it has overflowed, it is filled from the store. */
export class EventWindow {
  /** Which events the plugin hears. Until this is set, the window stays where it is. */
  wants: ((event: HeardEvent) => boolean) | undefined;
  readonly #host: Host;
  readonly #log: PluginLog;
  readonly #held: HeardEvent[] = [];
  #heldLength = 0;
  /** Every wanted event up to here is held, or has been taken. */
  #readSeq: number;
  /** The head of the log at the last commit. */
  #headSeq: number;
  #reading = false;

  constructor(host: Host, log: PluginLog, position: number) {
    this.#host = host;
    this.#log = log;
    this.#readSeq = position;
    this.#headSeq = host.head;
  }

  /** Nothing up to here is left to take. */
  get position(): number {
    return this.#held[0] ? this.#held[0].seq - 1 : this.#readSeq;
  }

  /** The events held, and the entries of the log that have yet to be looked at. */
  get depth(): number {
    return this.#held.length + this.#headSeq - this.#readSeq;
  }

  /** Takes the events of a commit. */
  offer(events: readonly HeardEvent[]): void {
    const isCurrent = this.#readSeq >= this.#headSeq;
    this.#headSeq = this.#host.head;
    if (isCurrent) this.#hold(events, this.#headSeq);
  }

  take(count: number): HeardEvent[] {
    const taken = this.#held.splice(0, count);
    for (const { payload } of taken) this.#heldLength -= payload.length;
    return taken;
  }

  /** Reads one more page of the log, if it is behind and has room. Then it calls back. */
  catchUp(onRead: () => void): void {
    if (this.#reading || this.#readSeq >= this.#headSeq || this.#held.length > 0) return;
    this.#reading = true;
    if (this.#headSeq - this.#readSeq > MAX_LAG) {
      const skipped = this.#headSeq - this.#readSeq;
      this.#log.announce(
        "warn",
        `It fell too far behind, and skipped ${skipped} entries of the log.`,
      );
      this.#readSeq = this.#headSeq;
    }
    void this.#readPage().then((delayMs) =>
      setTimeout(() => {
        this.#reading = false;
        onRead();
      }, delayMs).unref(),
    );
  }

  /** Gives how long to leave the store alone. */
  async #readPage(): Promise<number> {
    const throughSeq = this.#headSeq;
    try {
      const events = await this.#host.readEvents(this.#readSeq, throughSeq, PAGE);
      // A page of long events is a short one, so only an empty page is the end.
      this.#hold(events, events.at(-1)?.seq ?? throughSeq);
      return 0;
    } catch (error) {
      this.#log.write("warn", `Cannot read the events that it missed: ${messageOf(error)}`);
      return 1000;
    }
  }

  #hold(events: readonly HeardEvent[], throughSeq: number): void {
    if (!this.wants) return;
    for (const event of events) {
      if (event.seq <= this.#readSeq || !this.wants(event)) continue;
      if (this.#held.length >= MAX_HELD || this.#heldLength >= MAX_HELD_LENGTH) {
        this.#readSeq = event.seq - 1;
        return;
      }
      this.#held.push(event);
      this.#heldLength += event.payload.length;
    }
    this.#readSeq = Math.max(this.#readSeq, throughSeq);
  }
}
