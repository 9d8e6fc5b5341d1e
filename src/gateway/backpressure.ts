import type { GatewaySettings } from "../platform/settings/index.ts";

export type UnreadLimits = Pick<GatewaySettings, "max_unread_bytes" | "stall_seconds">;

export interface BackpressureOwner {
  /** The client has read enough to be given more. */
  onRoom(): void;
  /** The client is not reading, and should be closed. */
  onStall(): void;
}

/** Watches how much output a client has yet to take. The game's output waits while it is full. */
export class Backpressure {
  isFull = false;
  readonly #limits: UnreadLimits;
  readonly #owner: BackpressureOwner;
  #stall: NodeJS.Timeout | undefined;
  #ceiling: number | undefined;

  constructor(limits: UnreadLimits, owner: BackpressureOwner) {
    this.#limits = limits;
    this.#owner = owner;
  }

  noteAdded(unreadBytes: number): void {
    if (unreadBytes <= this.#limits.max_unread_bytes || this.isFull) return;
    this.isFull = true;
    this.#stall = setTimeout(() => this.#giveUp(), this.#limits.stall_seconds * 1000).unref();
  }

  noteTaken(unreadBytes: number): void {
    if (!this.isFull) return;
    if (unreadBytes > this.#limits.max_unread_bytes / 2) {
      this.#stall?.refresh();
      return;
    }
    this.stop();
    this.isFull = false;
    this.#owner.onRoom();
  }

  /**
   * Bounds the output that cannot wait, such as the answers to a client's pings. Call it between
   * outputs: the one that filled the buffer may have any size, and is not counted.
   */
  checkGrowth(unreadBytes: number): void {
    if (!this.#stall) return;
    this.#ceiling ??= unreadBytes + this.#limits.max_unread_bytes;
    if (unreadBytes > this.#ceiling) this.#giveUp();
  }

  stop(): void {
    clearTimeout(this.#stall);
    this.#stall = this.#ceiling = undefined;
  }

  #giveUp(): void {
    this.stop();
    this.#owner.onStall();
  }
}
