import type { Socket } from "node:net";
import { flushLater, flushSoon } from "../flush-soon.ts";
import type { Bytes } from "./codes.ts";
import { directWriter } from "./direct-io.ts";

/** How long a closed connection has to take its last output. */
const DRAIN_MS = 30_000;
/** How long it then has to close its own side. Closing on unread input would reset it, and lose output. */
const LINGER_MS = 1000;

/** Changes all the bytes that are sent while it is in use. */
export interface Encoder {
  encode(bytes: Bytes): Bytes;
  /** The bytes that end its use. */
  end(): Bytes;
}

export interface WireOwner {
  /** More output is on its way, which could share a write with what is waiting. */
  readonly expectsMore: boolean;
  /** Too much was waiting for the client, and has been thrown out. The owner should close. */
  onOverflow(): void;
}

/**
 * The one way out to a client. It writes at most once a turn, and holds output while the client is
 * behind, or for a moment while more is on its way.
 */
export class Wire {
  /** The highest number whose bytes the system has taken for a client that was still there. */
  sentSeq = 0;
  readonly #socket: Socket;
  readonly #writeDirectly: (bytes: Bytes) => number;
  readonly #maxUnreadBytes: number;
  readonly #owner: WireOwner;
  #encoder: Encoder | undefined;
  /** Waits ahead of `#pending`, from before the encoder last changed. */
  #encoded: Bytes = "";
  #pending: Bytes = "";
  #pendingSeq = 0;
  /** Set while a write is under way. */
  #writingSeq: number | undefined;
  #isDue = false;
  #isHeld = false;

  constructor(socket: Socket, maxUnreadBytes: number, owner: WireOwner) {
    this.#socket = socket;
    this.#writeDirectly = directWriter(socket);
    this.#maxUnreadBytes = maxUnreadBytes;
    this.#owner = owner;
  }

  write(bytes: Bytes, seq = 0): void {
    this.#pending += bytes;
    if (seq !== 0) this.#pendingSeq = seq;
    if (this.#isDue) return;
    this.#isDue = true;
    flushSoon(this);
  }

  /** Applies to all that is written from now on. */
  setEncoder(encoder: Encoder | undefined): void {
    this.#encoded = this.#take() + (this.#encoder?.end() ?? "");
    this.#encoder = encoder;
    this.write("");
  }

  flush(isOverdue: boolean): void {
    if (isOverdue) this.#isHeld = false;
    else this.#isDue = false;
    const waiting = this.#encoded.length + this.#pending.length;
    if (!this.#socket.writable) {
      this.#encoded = this.#pending = "";
    } else if (this.#writingSeq === undefined) {
      if (waiting === 0) return;
      if (this.#owner.expectsMore && !isOverdue) this.#hold();
      else this.#send();
    } else if (waiting > this.#maxUnreadBytes) {
      this.#pending = "";
      this.#owner.onOverflow();
    }
  }

  /** Sends what is waiting, and closes. */
  close(): void {
    const socket = this.#socket;
    if (!socket.writable) return;
    this.setEncoder(undefined);
    if (this.#writingSeq === undefined) this.#send();
    let timer = setTimeout(() => socket.destroy(), DRAIN_MS);
    socket.once("close", () => clearTimeout(timer));
    socket.end(this.#take(), "latin1", () => {
      clearTimeout(timer);
      if (!socket.destroyed) timer = setTimeout(() => socket.destroy(), LINGER_MS);
    });
  }

  #hold(): void {
    if (!this.#isHeld) flushLater(this);
    this.#isHeld = true;
  }

  #send(): void {
    const socket = this.#socket;
    // A client that has hung up may be gone for good, though a write to it still succeeds.
    const seq = socket.readableEnded ? this.sentSeq : this.#pendingSeq;
    const bytes = this.#take();
    const taken = this.#writeDirectly(bytes);
    if (taken === bytes.length) {
      this.sentSeq = seq;
    } else {
      this.#writingSeq = seq;
      socket.write(bytes.slice(taken), "latin1", this.#onWritten);
    }
  }

  readonly #onWritten = (error?: Error | null): void => {
    // A write that was cut short by the socket's end reports no error.
    if (!error && !this.#socket.destroyed) this.sentSeq = this.#writingSeq ?? this.sentSeq;
    this.#writingSeq = undefined;
    if (!this.#isDue) this.flush(false);
  };

  #take(): Bytes {
    const bytes = this.#encoded + (this.#encoder?.encode(this.#pending) ?? this.#pending);
    this.#encoded = this.#pending = "";
    return bytes;
  }
}
