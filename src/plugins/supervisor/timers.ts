import type { Clock } from "../../platform/clock.ts";
import { MAX_TIMERS } from "../limits.ts";

export interface Timer {
  readonly id: number;
  readonly delayMs: number;
  readonly repeats: boolean;
}

/** The timers of one process. Each is waiting, due or running, so they cannot pile up. */
export class Timers {
  readonly #set = new Map<number, { timer: Timer; cancel(): void }>();
  /** Asked for by handlers that have yet to take effect. */
  readonly #reserved = new Set<number>();
  readonly #due = new Set<number>();
  readonly #clock: Clock;
  readonly #onDue: () => void;
  readonly #onEnd: (id: number) => void;
  #lastId = 0;

  constructor(clock: Clock, onDue: () => void, onEnd: (id: number) => void) {
    this.#clock = clock;
    this.#onDue = onDue;
    this.#onEnd = onEnd;
  }

  get isEmpty(): boolean {
    return this.#set.size + this.#reserved.size === 0;
  }

  /** An id for a new timer, which counts toward the limit until it is cancelled. */
  reserve(): number {
    if (this.#set.size + this.#reserved.size >= MAX_TIMERS) {
      throw new Error(`a plugin can have at most ${MAX_TIMERS} timers`);
    }
    this.#reserved.add(++this.#lastId);
    return this.#lastId;
  }

  start(timer: Timer): void {
    // Another handler may have cancelled it before its own took effect.
    if (!this.#reserved.delete(timer.id) && !this.has(timer.id)) return;
    const cancel = this.#clock.after(timer.delayMs, () => {
      this.#due.add(timer.id);
      this.#onDue();
    });
    this.#set.set(timer.id, { timer, cancel });
  }

  has(id: number): boolean {
    return this.#set.has(id);
  }

  isReserved(id: number): boolean {
    return this.#reserved.has(id);
  }

  takeDue(): number[] {
    const due = [...this.#due];
    this.#due.clear();
    return due;
  }

  /** The timer's handler has ended. */
  ran(id: number): void {
    const entry = this.#set.get(id);
    if (entry?.timer.repeats) this.start(entry.timer);
    else this.cancel(id);
  }

  cancel(id: number): void {
    this.#set.get(id)?.cancel();
    this.#set.delete(id);
    this.#reserved.delete(id);
    this.#due.delete(id);
    this.#onEnd(id);
  }

  cancelAll(): void {
    for (const id of this.#set.keys()) this.cancel(id);
  }
}
