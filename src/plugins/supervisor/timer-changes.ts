import type { Implementation, TIMERS } from "../api/functions.ts";
import { MAX_TIMER_SECONDS, MIN_REPEAT_SECONDS } from "../limits.ts";
import type { Timer, Timers } from "./timers.ts";

/** The timers that one handler has set and cancelled, with those of the functions that it called. */
export class TimerChanges {
  readonly #own: Timers;
  readonly #started: [Timers, Timer][] = [];
  readonly #cancelled: [Timers, number][] = [];

  constructor(own: Timers) {
    this.#own = own;
  }

  add(seconds: number, repeats: boolean): number {
    const least = repeats ? MIN_REPEAT_SECONDS : 0;
    if (seconds < least || seconds > MAX_TIMER_SECONDS) {
      throw new Error(`seconds must be from ${least} to ${MAX_TIMER_SECONDS}`);
    }
    const id = this.#own.reserve();
    // A timer that sets another must not spin.
    this.#started.push([this.#own, { id, delayMs: Math.max(seconds * 1000, 10), repeats }]);
    return id;
  }

  cancel(id: number): void {
    const own = this.#own;
    const isRepeated = this.#cancelled.some(([timers, other]) => timers === own && other === id);
    if (!isRepeated && (own.has(id) || own.isReserved(id))) this.#cancelled.push([own, id]);
  }

  moveTo(other: TimerChanges): void {
    other.#started.push(...this.#started.splice(0));
    other.#cancelled.push(...this.#cancelled.splice(0));
  }

  commit(): void {
    for (const [timers, timer] of this.#started.splice(0)) timers.start(timer);
    for (const [timers, id] of this.#cancelled.splice(0)) timers.cancel(id);
  }

  /** Lets go of whatever was not committed. */
  drop(): void {
    for (const [timers, { id }] of this.#started.splice(0)) timers.cancel(id);
  }
}

export const timerFunctions: Implementation<typeof TIMERS, { readonly timers: TimerChanges }> = {
  after: ({ timers }, { seconds }) => timers.add(seconds, false),
  every: ({ timers }, { seconds }) => timers.add(seconds, true),
  cancel: ({ timers }, { timer }) => timers.cancel(timer),
};
