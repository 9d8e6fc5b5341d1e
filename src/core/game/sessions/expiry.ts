import type { CoreSettings } from "../../../platform/settings/index.ts";
import type { Journal } from "../../engine/journal.ts";
import type { Session, Sessions } from "./sessions.ts";

/** How long an ended session's last lines can still be replayed. */
const KEEP_ENDED_MS = 5 * 60_000;

type Lifetimes = Pick<CoreSettings, "grace_seconds" | "api_idle_seconds">;

/**
 * Ends sessions that nobody is using. The clocks are not stored: after a restart every session gets
 * its full time, so that the Core's own absence drops nobody.
 */
export class SessionExpiry {
  readonly #journal: Journal;
  readonly #sessions: Sessions;
  readonly #lifetimes: Lifetimes;
  readonly #timers = new Map<string, NodeJS.Timeout>();
  #stopped = false;

  constructor(journal: Journal, sessions: Sessions, lifetimes: Lifetimes) {
    this.#journal = journal;
    this.#sessions = sessions;
    this.#lifetimes = lifetimes;
    for (const { id } of sessions.records.all()) this.touch(id);
    sessions.records.observe((before, after) => {
      const changed = after ?? before;
      if (changed) this.touch(changed.id);
    });
  }

  /** Starts a session's time again. */
  touch(id: string): void {
    clearTimeout(this.#timers.get(id));
    this.#timers.delete(id);
    const session = this.#sessions.records.get(id);
    if (!session || this.#sessions.isHeld(session) || this.#stopped) return;
    this.#timers.set(id, setTimeout(() => this.#expire(id), this.#lifetimeMs(session)).unref());
  }

  stop(): void {
    this.#stopped = true;
    for (const timer of this.#timers.values()) clearTimeout(timer);
  }

  #lifetimeMs({ ended, linked }: Session): number {
    const { grace_seconds, api_idle_seconds } = this.#lifetimes;
    return ended ? KEEP_ENDED_MS : 1000 * (linked ? grace_seconds : api_idle_seconds);
  }

  #expire(id: string): void {
    const session = this.#sessions.live(id);
    // Nothing can attach while the store is failing, so that time does not count either.
    if (this.#journal.failure) this.touch(id);
    else if (session) this.#journal.transact(() => this.#sessions.expire(session));
    else this.#journal.transact(() => this.#sessions.forget(id));
  }
}
