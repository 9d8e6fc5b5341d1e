import type { Clock } from "./clock.ts";

interface Alarm {
  readonly dueMs: number;
  callback(): void;
}

/** A clock that stands still until it is moved. */
export class FalseClock implements Clock {
  readonly #startMs: number;
  readonly #alarms = new Set<Alarm>();
  #nowMs: number;

  constructor(startMs: number) {
    this.#startMs = this.#nowMs = startMs;
  }

  now(): number {
    return Math.floor(this.#nowMs);
  }

  elapsedMs(): number {
    return this.#nowMs - this.#startMs;
  }

  after(delayMs: number, callback: () => void): () => void {
    // Like Node's, a delay is at least a millisecond, so a chain of timers always moves the clock.
    const alarm = { dueMs: this.#nowMs + Math.max(1, delayMs), callback };
    this.#alarms.add(alarm);
    return () => void this.#alarms.delete(alarm);
  }

  /** Moves to the next alarm and rings it. With none due by `untilMs`, moves there and gives `false`. */
  step(untilMs: number): boolean {
    let next: Alarm | undefined;
    for (const alarm of this.#alarms) if (!next || alarm.dueMs < next.dueMs) next = alarm;
    if (!next || next.dueMs > untilMs) {
      this.#nowMs = Math.max(this.#nowMs, untilMs);
      return false;
    }
    this.#alarms.delete(next);
    this.#nowMs = next.dueMs;
    next.callback();
    return true;
  }

  /** Makes `Date` follow this clock in the whole process. Gives a function that undoes that. */
  replaceDate(): () => void {
    const real = Date;
    globalThis.Date = new Proxy(real, {
      get: (target, key) => (key === "now" ? () => this.now() : Reflect.get(target, key)),
      construct: (target, args) => Reflect.construct(target, args.length > 0 ? args : [this.now()]),
    });
    return () => {
      globalThis.Date = real;
    };
  }
}
