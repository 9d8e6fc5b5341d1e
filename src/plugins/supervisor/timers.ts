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
    return this.#set.size === 0;
  }

  /** An id for a new timer. `pending` is how many more the running handler has asked for. */
  nextId(pending: number): number {
    if (this.#set.size + pending >= MAX_TIMERS) {
      throw new Error(`a plugin can have at most ${MAX_TIMERS} timers`);
    }
    return ++this.#lastId;
  }

  start(timer: Timer): void {
    const cancel = this.#clock.after(timer.delayMs, () => {
      this.#due.add(timer.id);
      this.#onDue();
    });
    this.#set.set(timer.id, { timer, cancel });
  }

  has(id: number): boolean {
    return this.#set.has(id);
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
    this.#due.delete(id);
    this.#onEnd(id);
  }

  cancelAll(): void {
    for (const id of this.#set.keys()) this.cancel(id);
  }
}
