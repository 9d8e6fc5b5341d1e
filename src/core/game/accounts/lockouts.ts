import { subscriberOf } from "../../../platform/address.ts";
import { Refusal } from "../../engine/refusal.ts";
import { nameKey } from "../../world/names.ts";

const MAX_FAILURES = 10;
const LOCKOUT_MINUTES = 15;
/** The oldest are forgotten first. */
const MAX_TRACKED = 100_000;

/**
 * Counts wrong passwords by name and address together, so that a stranger cannot lock a player out.
 * Names that do not exist are counted too, or a lockout would tell that one does.
 */
export class Lockouts {
  readonly #failures = new Map<string, { count: number; lastMs: number }>();

  isLocked(name: string, address: string, nowMs = performance.now()): boolean {
    return this.#count(keyOf(name, address), nowMs) >= MAX_FAILURES;
  }

  refuseIfLocked(name: string, address: string): void {
    if (!this.isLocked(name, address)) return;
    const detail = `Account locked after too many wrong passwords. Try again in ${LOCKOUT_MINUTES} minutes.`;
    throw new Refusal(detail, "Account locked");
  }

  recordFailure(name: string, address: string, nowMs = performance.now()): void {
    const key = keyOf(name, address);
    const count = this.#count(key, nowMs) + 1;
    this.#failures.delete(key);
    this.#failures.set(key, { count, lastMs: nowMs });
    if (this.#failures.size > MAX_TRACKED) {
      this.#failures.delete(this.#failures.keys().next().value ?? key);
    }
  }

  /** Forgets the failures at one address, or with none given, at all. Says if that ended a lockout. */
  clear(name: string, address?: string): boolean {
    const keys =
      address === undefined
        ? [...this.#failures.keys()].filter((key) => key.startsWith(keyOf(name, "")))
        : [keyOf(name, address)];
    const wasLocked = keys.some((key) => this.#count(key, performance.now()) >= MAX_FAILURES);
    for (const key of keys) this.#failures.delete(key);
    return wasLocked;
  }

  #count(key: string, nowMs: number): number {
    const failures = this.#failures.get(key);
    return failures && nowMs - failures.lastMs < LOCKOUT_MINUTES * 60_000 ? failures.count : 0;
  }
}

function keyOf(name: string, address: string): string {
  return `${nameKey(name).slice(0, 64)}\n${subscriberOf(address).slice(0, 64)}`;
}
