import type { WebSocket } from "ws";

/** A ping follows each time that this much has been sent. A longer message goes in fragments. */
const PIECE_BYTES = 64 * 1024;

/**
 * Sends messages with pings among them. The pongs show that a slow client is still reading, however
 * much the network is holding for it, which one ping behind all of that would not.
 */
export class FrameWriter {
  readonly #websocket: WebSocket;
  readonly #onTaken: () => void;
  #sincePing = 0;
  #unanswered = 0;

  /** `onTaken` is called when a write is over, and when the client has read up to a ping. */
  constructor(websocket: WebSocket, onTaken: () => void) {
    this.#websocket = websocket;
    this.#onTaken = onTaken;
  }

  send(message: string): void {
    if (message.length <= PIECE_BYTES) {
      this.#websocket.send(message, this.#onTaken);
      this.#count(message.length);
      return;
    }
    const bytes = Buffer.from(message);
    for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
      const piece = bytes.subarray(start, start + PIECE_BYTES);
      const fin = start + PIECE_BYTES >= bytes.length;
      this.#websocket.send(piece, { binary: false, fin }, this.#onTaken);
      this.#count(piece.length);
    }
  }

  /** Gives whether one of these pings was waiting for it. */
  takePong(): boolean {
    this.#onTaken();
    if (this.#unanswered === 0) return false;
    this.#unanswered--;
    return true;
  }

  #count(length: number): void {
    this.#sincePing += length;
    if (this.#sincePing < PIECE_BYTES) return;
    this.#sincePing = 0;
    this.#unanswered++;
    this.#websocket.ping(undefined, undefined, this.#onTaken);
  }
}
