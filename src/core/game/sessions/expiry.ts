import type { Game } from "../game.ts";
import type { Session } from "./sessions.ts";

/** How long an ended session's last lines can still be replayed. */
const KEEP_ENDED_MS = 5 * 60_000;

/**
 * Ends sessions that nobody is using. The clocks are not stored: after a restart every session gets
 * its full time, so that the Core's own absence drops nobody.
 */
export class SessionExpiry {
  readonly #game: Game;
  readonly #holders = new Map<string, number>();
  readonly #timers = new Map<string, NodeJS.Timeout>();
  #stopped = false;

  constructor(game: Game) {
    this.#game = game;
    for (const { id } of game.sessions.records.all()) this.touch(id);
    game.sessions.records.observe((before, after) => {
      const changed = after ?? before;
      if (changed) this.touch(changed.id);
    });
  }

  /** Whether anyone is reading the session's output. */
  isHeld(id: string): boolean {
    return this.#holders.has(id);
  }

  hold(id: string): void {
    this.#holders.set(id, (this.#holders.get(id) ?? 0) + 1);
    this.touch(id);
  }

  release(id: string): void {
    const left = (this.#holders.get(id) ?? 1) - 1;
    if (left > 0) this.#holders.set(id, left);
    else this.#holders.delete(id);
    this.touch(id);
  }

  /** Starts a session's time again. */
  touch(id: string): void {
    clearTimeout(this.#timers.get(id));
    this.#timers.delete(id);
    const session = this.#game.sessions.records.get(id);
    if (!session || this.isHeld(id) || this.#stopped) return;
    this.#timers.set(id, setTimeout(() => this.#expire(id), this.#lifetimeMs(session)).unref());
  }

  stop(): void {
    this.#stopped = true;
    for (const timer of this.#timers.values()) clearTimeout(timer);
  }

  #lifetimeMs({ ended, linked }: Session): number {
    const { grace_seconds, api_idle_seconds } = this.#game.settings;
    return ended ? KEEP_ENDED_MS : 1000 * (linked ? grace_seconds : api_idle_seconds);
  }

  #expire(id: string): void {
    const game = this.#game;
    const session = game.sessions.live(id);
    // Nothing can attach while the store is failing, so that time does not count either.
    if (game.journal.failure) this.touch(id);
    else if (session) game.transact(() => game.sessions.expire(session));
    else game.transact(() => game.sessions.forget(id));
  }
}
