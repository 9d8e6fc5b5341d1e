/** Sizes count characters of text. Past this the Core is asked to keep the rest in its log. */
const SLOW_SIZE = 1024 * 1024;
/** More than the link can have under way. Only a Core that does no pacing sends so much. */
const MAX_SIZE = 64 * SLOW_SIZE;
const SIZE_PER_STEP = 100;

export interface BacklogOwner {
  /** The client can be given no more just now. */
  readonly isFull: boolean;
  onView(name: string, json: string): void;
  /** The backlog has passed its bound, and has been thrown out. */
  onOverflow(): void;
}

/**
 * What has come from the Core for a client that has no room. It is kept unrendered, as a line can
 * grow twentyfold in rendering, and all who hear an event share it.
 */
export class Backlog {
  readonly #owner: BacklogOwner;
  readonly #onSlow: () => void;
  #steps: { size: number; show: () => void }[] = [];
  /** The latest of each. */
  readonly #views = new Map<string, string>();
  #size = 0;
  #slowSize = SLOW_SIZE;

  constructor(owner: BacklogOwner, onSlow: () => void) {
    this.#owner = owner;
    this.#onSlow = onSlow;
  }

  /** Output can go straight to the client. */
  get isClear(): boolean {
    return this.#size === 0 && !this.#owner.isFull;
  }

  /** Calls `show` once all that came before has been shown and the client has room, usually at once. */
  add(size: number, show: () => void): void {
    if (this.isClear) {
      show();
      return;
    }
    this.#steps.push({ size: size + SIZE_PER_STEP, show });
    this.#size += size + SIZE_PER_STEP;
    if (this.#size > MAX_SIZE) {
      this.#steps = [];
      this.#size = 0;
      this.#owner.onOverflow();
    } else if (this.#size > this.#slowSize) {
      // It is said again if the backlog keeps growing, as after the Core has restarted.
      this.#slowSize = this.#size + SLOW_SIZE;
      this.#onSlow();
    }
  }

  addView(name: string, json: string): void {
    if (this.isClear) this.#owner.onView(name, json);
    else this.#views.set(name, json);
  }

  /** Shows as much as the client has room for. */
  release(): void {
    for (const [name, json] of this.#views) this.#owner.onView(name, json);
    this.#views.clear();
    while (!this.#owner.isFull) {
      const step = this.#steps.shift();
      if (!step) break;
      this.#size -= step.size;
      step.show();
    }
    if (this.#size === 0) this.#slowSize = SLOW_SIZE;
  }
}
