import type { Socket } from "node:net";
import { Backpressure, type BackpressureOwner, type UnreadLimits } from "../backpressure.ts";
import { flushLater, flushSoon } from "../flush-soon.ts";
import type { Bytes } from "./codes.ts";
import { directWriter } from "./direct-io.ts";

/** How long a closed connection has to take its last output. */
const DRAIN_MS = 30_000;
/** How long it then has to close its own side. Closing on unread input would reset it, and lose output. */
const LINGER_MS = 1000;
/** Output that has to wait is written in pieces of this size. Each shows that the client is reading. */
const PIECE_BYTES = 64 * 1024;

/** Changes all the bytes that are sent while it is in use. */
export interface Encoder {
  encode(bytes: Bytes): Bytes;
  /** The bytes that end its use. */
  end(): Bytes;
}

export interface WireOwner extends BackpressureOwner {
  /** More output is on its way, which could share a write with what is waiting. */
  readonly expectsMore: boolean;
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
  readonly #backpressure: Backpressure;
  readonly #owner: WireOwner;
  #encoder: Encoder | undefined;
  /** The rest of the write that is under way. */
  #unwritten: Bytes = "";
  /** Waits ahead of `#pending`, from before the encoder last changed. */
  #encoded: Bytes = "";
  #pending: Bytes = "";
  #pendingSeq = 0;
  /** Set while a write is under way. */
  #writingSeq: number | undefined;
  #isDue = false;
  #isHeld = false;

  constructor(socket: Socket, limits: UnreadLimits, owner: WireOwner) {
    this.#socket = socket;
    this.#writeDirectly = directWriter(socket);
    this.#owner = owner;
    this.#backpressure = new Backpressure(limits, {
      onRoom: () => owner.onRoom(),
      onStall: () => {
        // It is not counted as sent, so the next login shows it.
        this.#pending = "";
        this.#pendingSeq = this.#writingSeq ?? this.sentSeq;
        owner.onStall();
      },
    });
  }

  get isFull(): boolean {
    return this.#backpressure.isFull;
  }

  write(bytes: Bytes, seq = 0): void {
    this.#pending += bytes;
    if (seq !== 0) this.#pendingSeq = seq;
    this.#backpressure.noteAdded(this.#unreadBytes());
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
    if (!this.#socket.writable) {
      this.#encoded = this.#pending = "";
      this.#backpressure.noteTaken(0);
    } else if (this.#writingSeq !== undefined) {
      this.#backpressure.checkGrowth(this.#unreadBytes());
    } else if (this.#unreadBytes() > 0) {
      if (this.#owner.expectsMore && !isOverdue) this.#hold();
      else this.#send();
      this.#backpressure.noteTaken(this.#unreadBytes());
    }
  }

  /** Sends what is waiting, and closes. */
  close(): void {
    const socket = this.#socket;
    if (!socket.writable) return;
    this.setEncoder(undefined);
    this.#backpressure.stop();
    if (this.#writingSeq === undefined) this.#send();
    let timer = setTimeout(() => socket.destroy(), DRAIN_MS);
    socket.once("close", () => clearTimeout(timer));
    const rest = this.#unwritten + this.#take();
    // The piece that is under way is then no longer the last of its write.
    if (this.#unwritten !== "") this.#writingSeq = this.sentSeq;
    this.#unwritten = "";
    socket.end(rest, "latin1", () => {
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
      this.#unwritten = bytes.slice(taken);
      this.#writePiece();
    }
  }

  #writePiece(): void {
    const piece = this.#unwritten.slice(0, PIECE_BYTES);
    this.#unwritten = this.#unwritten.slice(PIECE_BYTES);
    this.#socket.write(piece, "latin1", this.#onWritten);
  }

  readonly #onWritten = (error?: Error | null): void => {
    // A write that was cut short by the socket's end reports no error.
    const isSound = !error && !this.#socket.destroyed;
    if (isSound && this.#unwritten !== "") {
      this.#writePiece();
    } else {
      if (isSound) this.sentSeq = this.#writingSeq ?? this.sentSeq;
      this.#unwritten = "";
      this.#writingSeq = undefined;
      if (!this.#isDue) this.flush(false);
    }
    this.#backpressure.noteTaken(this.#unreadBytes());
  };

  #unreadBytes(): number {
    return this.#unwritten.length + this.#encoded.length + this.#pending.length;
  }

  #take(): Bytes {
    const bytes = this.#encoded + (this.#encoder?.encode(this.#pending) ?? this.#pending);
    this.#encoded = this.#pending = "";
    return bytes;
  }
}
